"""The price list, and invoices kept as templates."""
