"""Cancelling an issued invoice, with or without a draft to replace it. It keeps its number and its content."""

from dataclasses import dataclass, replace
from enum import StrEnum

from app.domain.errors import InvalidInput, check_text
from app.domain.invoice import Draft
from app.domain.roles import Duty
from app.services import client_credit, drafting, ledger
from app.services.approvals.policy import check_approved
from app.services.context import Actor, Books
from app.services.errors import Conflict
from app.services.records import InvoiceRecord, find, find_issued, record_of
from app.services.webhooks.events import Event, announce
from app.store import billed_work, settlements
from app.store.tables import InvoiceRow
from app.store.tables.redrafts import RedraftRow

MAX_REASON = 500


class Destination(StrEnum):
    """Where the money on a voided invoice goes."""

    CREDIT = "credit"
    REFUNDED = "refunded"
    REDRAFT = "redraft"


@dataclass(frozen=True)
class Replacement:
    voided_id: str
    voided_number: str
    redraft_id: str
    redraft_number: str | None
    carried: int
    currency: str


def void(
    actor: Actor, invoice_id: str, reason: str, *, payments: Destination | None = None, approved: bool = False
) -> InvoiceRecord:
    """Voiding twice changes nothing. Sending the payments to a redraft makes one."""
    with actor.writing(Duty.MONEY) as books:
        row = find_issued(books, invoice_id)
        check_approved(books, approved or row.voided_at is not None)
        if payments == Destination.REDRAFT:
            void_and_redraft(actor, row.id, reason, payments=payments, approved=approved)
        else:
            _void(actor, books, row, reason, payments)
            billed_work.move(books.session, row.account_id, row.id, None)
        return record_of(books, row)


def void_and_redraft(
    actor: Actor, invoice_id: str, reason: str, *, payments: Destination | None = None, approved: bool = False
) -> InvoiceRecord:
    """Returns the new draft; asked again, the same one. At the quota, the invoice is not voided either."""
    with actor.writing(Duty.MONEY) as books:
        row = find_issued(books, invoice_id)
        check_approved(books, approved or row.voided_at is not None)
        _void(actor, books, row, reason, payments)
        if earlier := settlements.redraft(books.session, row.account_id, voided_id=row.id):
            return record_of(books, find(books, earlier.invoice_id))
        copy = _copy(books, row)
        total = drafting.work_out(actor, copy).invoice.totals.total
        carried = max(0, min(row.paid, total)) if payments == Destination.REDRAFT else 0
        redraft = drafting.create_draft(
            actor,
            replace(copy, bill=replace(copy.bill, deposit=carried)),
            client_id=row.client_id,
            internal_notes=row.internal_notes,
            with_pay_link=row.with_pay_link,
        )
        books.session.add(
            RedraftRow(invoice_id=redraft.id, account_id=row.account_id, voided_id=row.id, carried=carried)
        )
        billed_work.move(books.session, row.account_id, row.id, redraft.id)
        books.audit(row.id, "invoice.redrafted")
        books.audit(redraft.id, "invoice.replaces", number=row.number or "")
        return redraft


def replacement(actor: Actor, invoice_id: str) -> Replacement | None:
    """Of a void invoice, what replaces it. Of any other, what it replaces."""
    with actor.reading() as books:
        row = find(books, invoice_id)
        side = "voided_id" if row.voided_at else "invoice_id"
        link = settlements.redraft(books.session, row.account_id, **{side: row.id})
        if link is None:
            return None
        old, new = find(books, link.voided_id), find(books, link.invoice_id)
        return Replacement(old.id, old.number or "", new.id, new.number, link.carried, old.currency)


def clean_reason(reason: str, if_missing: str) -> str:
    check_text("reason", reason, MAX_REASON)
    if not reason.strip():
        raise InvalidInput("reason", if_missing)
    return reason.strip()


def _void(actor: Actor, books: Books, row: InvoiceRow, reason: str, payments: Destination | None) -> None:
    reason = clean_reason(reason, "Say why this invoice is void.")
    if row.voided_at is not None:
        return
    check_voidable(row, payments)
    row.voided_at, row.void_reason = books.now, reason
    ledger.restate(books, row)
    books.audit(row.id, "invoice.voided", reason=reason, **({"payments": payments} if payments and row.paid else {}))
    if row.paid and payments == Destination.REFUNDED:
        client_credit.refund_credit(actor, row.id)
    announce(books, Event.VOIDED, row)


def check_voidable(row: InvoiceRow, payments: Destination | None) -> None:
    if row.credited:
        raise Conflict(f"{row.number} has a credit note, so it cannot be voided. Credit the rest instead.")
    if row.paid < 0:
        raise Conflict(f"More has left {row.number} than was paid on it. Undo its refund or transfer first.")
    if row.paid and payments not in list(Destination):
        raise Conflict(
            f"{row.number} has payments. Say where that money goes: to the client's credit, refunded, "
            "or onto a redraft."
        )


def _copy(books: Books, row: InvoiceRow) -> Draft:
    """Unlike a duplicate it bills the same work, so its date, hours and bookings stay, as does a due date to come."""
    copy, original = drafting.fresh_copy(books, row), record_of(books, row).invoice
    terms = original.content.terms if original.due_date >= books.today else copy.terms
    content = original.content
    bill = replace(copy.bill, lines=content.bill.lines)
    return replace(copy, bill=bill, service_date=content.service_date, terms=terms, timesheet=content.timesheet)
