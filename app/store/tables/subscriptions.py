"""Subscriptions to a plan."""
