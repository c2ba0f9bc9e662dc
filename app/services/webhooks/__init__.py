"""Outgoing webhooks: telling an account's other programs what happens to its invoices."""
