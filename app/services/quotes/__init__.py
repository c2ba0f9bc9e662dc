"""Quotes, from the draft to the client's answer and the invoices."""
