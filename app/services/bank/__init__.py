"""Bank statements: importing them, matching their transfers to invoices, and the queue for the rest."""
