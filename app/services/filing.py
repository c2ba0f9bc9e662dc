"""Changes to an invoice that its client never sees."""

from app.domain.errors import check_text
from app.services.context import Actor
from app.services.drafting import MAX_INTERNAL_NOTES
from app.services.errors import Conflict
from app.services.records import InvoiceRecord, find, record_of


def set_archived(actor: Actor, invoice_id: str, *, archived: bool) -> InvoiceRecord:
    """Hides it from the list. What is owed on it still counts."""
    with actor.writing() as books:
        row = find(books, invoice_id)
        if archived != (row.archived_at is not None):
            row.archived_at = books.now if archived else None
            books.audit(row.id, "invoice.archived" if archived else "invoice.restored")
        return record_of(books, row)


def set_internal_notes(actor: Actor, invoice_id: str, notes: str, *, seen: str | None = None) -> InvoiceRecord:
    """With `seen`, only those notes are replaced. The version would not do: issuing or any edit moves it on."""
    check_text("internal_notes", notes, MAX_INTERNAL_NOTES)
    with actor.writing() as books:
        row = find(books, invoice_id)
        # Word by word, as browsers rewrite line breaks.
        if seen is not None and row.internal_notes.split() not in (seen.split(), notes.split()):
            now = f"now read “{row.internal_notes}”" if row.internal_notes else "are now empty"
            raise Conflict(
                f"The internal notes were changed somewhere else, and {now}. Save yours again to replace them."
            )
        if notes != row.internal_notes:
            row.internal_notes = notes
            row.version += 1
            books.audit(row.id, "invoice.noted")
        return record_of(books, row)
