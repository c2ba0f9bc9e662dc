"""Stripe, through its SDK. Each module turns one of its products into plain values."""
