"""Changes to an invoice that its client never sees."""

from app.domain.errors import check_text
from app.services.context import Actor
from app.services.drafting import MAX_INTERNAL_NOTES
from app.services.records import InvoiceRecord, find, record_of


def set_archived(actor: Actor, invoice_id: str, *, archived: bool) -> InvoiceRecord:
    """Hides it from the list. What is owed on it still counts."""
    with actor.writing() as books:
        row = find(books, invoice_id)
        if archived != (row.archived_at is not None):
            row.archived_at = books.now if archived else None
            books.audit(row.id, "invoice.archived" if archived else "invoice.restored")
        return record_of(books, row)


def set_internal_notes(actor: Actor, invoice_id: str, notes: str) -> InvoiceRecord:
    check_text("internal_notes", notes, MAX_INTERNAL_NOTES)
    with actor.writing() as books:
        row = find(books, invoice_id)
        if notes != row.internal_notes:
            row.internal_notes = notes
            row.version += 1
            books.audit(row.id, "invoice.noted")
        return record_of(books, row)
