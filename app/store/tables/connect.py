"""Sellers' Stripe accounts."""
