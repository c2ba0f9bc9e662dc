"""InvoiceForge: describe the work, get the invoice."""
