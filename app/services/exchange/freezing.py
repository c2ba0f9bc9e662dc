"""What issuing needs: warnings about a draft's rate, and storing that rate for good."""

from app.domain.invoice import Invoice
from app.services.context import Books
from app.services.records import InvoiceRecord
from app.store.tables import InvoiceRow


def rate_gaps(record: InvoiceRecord) -> list[tuple[str, str]]:
    return []


def freeze(books: Books, row: InvoiceRow, invoice: Invoice) -> Invoice:
    return invoice
