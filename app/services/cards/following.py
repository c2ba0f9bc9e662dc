"""Keeps what Stripe offers the client in step with the invoice."""

from app.services.context import Books
from app.store.tables import InvoiceRow


def follow_invoice(books: Books, row: InvoiceRow) -> None:
    """Called at issue, and whenever the balance, the link or the pay-link switch changes."""
