"""Proving an address, recovering a password, and signing in with Google."""
