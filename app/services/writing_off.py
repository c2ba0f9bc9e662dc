"""Giving up on what an invoice's client still owes."""

from dataclasses import dataclass
from datetime import date

from app.domain.roles import Duty
from app.services import ledger
from app.services.context import Actor
from app.services.errors import Conflict
from app.services.records import InvoiceRecord, find, find_issued, record_of
from app.services.voiding import clean_reason
from app.store import settlements


@dataclass(frozen=True)
class WriteOff:
    amount: int
    written_on: date
    reason: str


def write_off(actor: Actor, invoice_id: str, reason: str) -> InvoiceRecord:
    """The whole balance. Writing off twice changes nothing."""
    with actor.writing(Duty.MONEY) as books:
        row = find_issued(books, invoice_id)
        reason = clean_reason(reason, "Say why you are writing this invoice off.")
        if not row.written_off:
            if row.balance <= 0:
                raise Conflict(f"Nothing is due on {row.number}, so there is nothing to write off.")
            ledger.book_write_off(books, row, row.balance, books.today, reason, "invoice.written_off")
            ledger.restate(books, row)
        return record_of(books, row)


def take_back(actor: Actor, invoice_id: str) -> InvoiceRecord:
    """The balance is due again. With nothing written off, it changes nothing."""
    with actor.writing(Duty.MONEY) as books:
        row = find_issued(books, invoice_id)
        if row.written_off:
            ledger.book_write_off(books, row, -row.written_off, books.today, "", "invoice.write_off_taken_back")
            ledger.restate(books, row)
        return record_of(books, row)


def standing_write_off(actor: Actor, invoice_id: str) -> WriteOff | None:
    with actor.reading() as books:
        row = find(books, invoice_id)
        if not row.written_off:
            return None
        # The ledger's own adjustments give no reason.
        decided = [each for each in settlements.write_offs(books.session, row.account_id, row.id) if each.reason][-1]
        return WriteOff(row.written_off, decided.written_on, decided.reason)
