"""Issuing a credit note: the one-way step that takes something off an issued invoice."""

import hashlib
from dataclasses import dataclass, replace
from decimal import Decimal

from app.documents.pdf import render_credit_note
from app.domain import credit
from app.domain.credit import Quantities, Share
from app.domain.credit_note import draw_up_credit
from app.domain.credit_terms import read_reason
from app.domain.errors import InvalidInput
from app.domain.invoice import Invoice
from app.domain.money import to_major, to_minor
from app.domain.roles import Duty
from app.domain.status import Standing
from app.services import ledger, numbers
from app.services.approvals.policy import check_approved
from app.services.context import Actor, Books
from app.services.credits.notes import CreditNote, note_of
from app.services.errors import Conflict, NotYetIssued
from app.services.records import find, standing_of
from app.store import credit_notes
from app.store.tables import InvoiceRow
from app.store.tables.corrections import CreditNoteRow


@dataclass(frozen=True)
class Wanted:
    """With neither an amount nor lines, all that is left."""

    reason: str
    note: str = ""
    amount: Decimal | None = None
    """Tax included."""
    lines: Quantities | None = None


@dataclass(frozen=True)
class Preview:
    document: Invoice
    before: Standing
    after: Standing


def left_to_credit(actor: Actor, invoice_id: str) -> Share:
    with actor.reading() as books:
        return _creditable(books, find(books, invoice_id))[1]


def preview(actor: Actor, invoice_id: str, wanted: Wanted) -> Preview:
    with actor.reading() as books:
        row = find(books, invoice_id)
        document, before = _draw_up(books, row, wanted), standing_of(row, row.due_date or books.today)
        total = document.totals.total
        # As in the ledger, a credit first releases what was written off.
        after = replace(before, credited=before.credited + total, written_off=max(0, before.written_off - total))
        return Preview(document, before, after)


def credit_amount(actor: Actor, invoice_id: str, amount: Decimal | None, reason: str, note: str = "") -> CreditNote:
    return issue_credit(actor, invoice_id, Wanted(reason, note, amount))


def issue_credit(
    actor: Actor, invoice_id: str, wanted: Wanted, *, seen_credited: int | None = None, approved: bool = False
) -> CreditNote:
    """With `seen_credited`, only the figures that the user was looking at are issued."""
    with actor.writing(Duty.MONEY) as books:
        row = find(books, invoice_id)
        check_approved(books, approved)
        if seen_credited not in (None, row.credited):
            raise Conflict("Another credit note was issued after you saw these figures. Check them again.")
        kept = _keep(books, row, _draw_up(books, row, wanted))
        ledger.restate(books, row, kept.credited_on)
        amount = str(to_major(kept.total, kept.currency))
        books.audit(row.id, "invoice.credited", number=kept.number, amount=amount, currency=kept.currency)
        return note_of(kept)


def _creditable(books: Books, row: InvoiceRow) -> tuple[Invoice, Share]:
    if row.issued is None:
        raise NotYetIssued
    if row.voided_at:
        raise Conflict(f"{row.number} is void, so there is nothing to credit.")
    if row.credited >= row.total:
        raise Conflict(f"{row.number} is already credited in full.")
    earlier = credit_notes.of_invoice(books.session, books.account.id, row.id)
    return row.issued, credit.left_of(row.issued, [each.issued for each in earlier])


def _draw_up(books: Books, row: InvoiceRow, wanted: Wanted) -> Invoice:
    invoice, share = _creditable(books, row)
    if wanted.lines is not None and wanted.amount is not None:
        raise InvalidInput("amount", "Credit either an amount or lines, not both.")
    if wanted.lines is not None:
        share = credit.by_lines(invoice, share, wanted.lines)
    elif wanted.amount is not None:
        share = credit.by_amount(invoice, share, to_minor(wanted.amount, invoice.currency))
    return draw_up_credit(invoice, share, *read_reason(wanted.reason, wanted.note), books.today)


def _keep(books: Books, row: InvoiceRow, unnumbered: Invoice) -> CreditNoteRow:
    number = numbers.take_credit_number(books)
    document = replace(unnumbered, number=number.text)
    pdf = render_credit_note(document)
    kept = CreditNoteRow(
        account_id=row.account_id,
        invoice_id=row.id,
        number=number.text,
        sequence=number.sequence,
        credited_on=document.invoice_date,
        currency=document.currency,
        total=document.totals.total,
        reason=document.corrects.reason if document.corrects else "",
        note=document.content.notes,
        issued=document,
        sha256=hashlib.sha256(pdf).hexdigest(),
        pdf=pdf,
        created_at=books.now,
    )
    books.session.add(kept)
    books.session.flush()
    return kept
