"""What only Vietnamese invoices need."""
