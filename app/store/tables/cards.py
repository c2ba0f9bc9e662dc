"""Checkouts, card payments and Stripe's events."""
