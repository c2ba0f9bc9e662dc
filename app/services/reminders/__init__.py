"""Chasing late invoices: drafting reminders, approving them, and withdrawing those no longer true."""
