"""Engagements, the time worked on them, and the invoices drafted from it."""
