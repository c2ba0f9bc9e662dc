"""Trains the built-in reader's tagger. See README.md here."""
