"""Invoices that make themselves, on a schedule."""
