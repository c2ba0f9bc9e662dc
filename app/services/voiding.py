"""Cancelling an issued invoice. It keeps its number and its content."""

from app.domain.errors import InvalidInput, check_text
from app.services import ledger
from app.services.context import Actor
from app.services.errors import Conflict
from app.services.records import InvoiceRecord, find_issued, record_of


def void(actor: Actor, invoice_id: str, reason: str) -> InvoiceRecord:
    """Voiding twice changes nothing."""
    with actor.writing() as books:
        row = find_issued(books, invoice_id)
        check_text("reason", reason, 500)
        if not reason.strip():
            raise InvalidInput("reason", "Say why this invoice is void.")
        if row.voided_at is None:
            if row.paid:
                raise Conflict(f"{row.number} has payments. Reverse or refund them before you void it.")
            row.voided_at, row.void_reason = books.now, reason.strip()
            ledger.restate(books, row)
            books.audit(row.id, "invoice.voided", reason=row.void_reason)
        return record_of(books, row)
