"""Single invoices, their payments and their PDFs."""

from collections.abc import Sequence
from datetime import date

from sqlalchemy import exists, func, select
from sqlalchemy.orm import Session

from app.domain.invoice import Draft, Invoice
from app.domain.money import to_major
from app.domain.totals import Totals
from app.store.search import search_text
from app.store.tables import InvoiceRow, IssuedPdfRow, PaymentRow
from app.store.tables.corrections import CreditNoteRow, WriteOffRow

_NEWEST_ISSUED = (InvoiceRow.invoice_date.desc(), InvoiceRow.issued_at.desc(), InvoiceRow.id.desc())


def get(session: Session, account_id: str, invoice_id: str) -> InvoiceRow | None:
    return session.scalar(select(InvoiceRow).filter_by(account_id=account_id, id=invoice_id))


def locate(session: Session, public_token: str) -> tuple[str, str] | None:
    """The account and the invoice behind a public link. The token stands in for the account's scope."""
    found = session.execute(select(InvoiceRow.account_id, InvoiceRow.id).filter_by(public_token=public_token)).first()
    return (found[0], found[1]) if found else None


def drafts(session: Session, account_id: str, client_id: str | None = None) -> Sequence[InvoiceRow]:
    query = select(InvoiceRow).filter_by(account_id=account_id, number=None)
    return session.scalars(query.filter_by(client_id=client_id) if client_id else query).all()


def latest_for(session: Session, account_id: str, client_id: str, size: int) -> Sequence[InvoiceRow]:
    """A client's newest issued invoices, then their newest drafts, up to `size` of each."""
    theirs = select(InvoiceRow).filter_by(account_id=account_id, client_id=client_id).limit(size)
    issued = theirs.where(InvoiceRow.number.is_not(None)).order_by(*_NEWEST_ISSUED)
    unissued = theirs.filter_by(number=None).order_by(InvoiceRow.id.desc())
    return [*session.scalars(issued), *session.scalars(unissued)]


def issued_between(session: Session, account_id: str, client_id: str, first: date, last: date) -> Sequence[InvoiceRow]:
    query = select(InvoiceRow).filter_by(account_id=account_id, client_id=client_id)
    query = query.where(InvoiceRow.number.is_not(None), InvoiceRow.invoice_date.between(first, last))
    return session.scalars(query.order_by(*_NEWEST_ISSUED)).all()


def number_taken(session: Session, account_id: str, number: str) -> bool:
    return bool(
        session.scalar(select(exists().where(InvoiceRow.account_id == account_id, InvoiceRow.number == number)))
    )


def series_begun(session: Session, account_id: str, series: str) -> bool:
    return bool(
        session.scalar(select(exists().where(InvoiceRow.account_id == account_id, InvoiceRow.series == series)))
    )


def payments(session: Session, account_id: str, invoice_id: str) -> Sequence[PaymentRow]:
    query = select(PaymentRow).filter_by(account_id=account_id, invoice_id=invoice_id)
    return session.scalars(query.order_by(PaymentRow.id)).all()


def settled(session: Session, account_id: str, invoice_id: str) -> tuple[int, int, int]:
    """What is paid, credited and written off, summed from the rows."""
    sums = (
        select(func.coalesce(func.sum(amount), 0)).filter_by(account_id=account_id, invoice_id=invoice_id)
        for amount in (PaymentRow.amount, CreditNoteRow.total, WriteOffRow.amount)
    )
    paid, credited, written_off = session.execute(select(*(each.scalar_subquery() for each in sums))).one()
    return int(paid), int(credited), int(written_off)


def issued_pdf(session: Session, account_id: str, invoice_id: str) -> IssuedPdfRow | None:
    return session.scalar(select(IssuedPdfRow).filter_by(account_id=account_id, invoice_id=invoice_id))


def put_draft(row: InvoiceRow, draft: Draft, totals: Totals) -> None:
    row.draft = draft
    row.undo = None
    row.invoice_date = draft.invoice_date
    row.due_date = draft.terms.fixed_date
    _copy_figures(row, draft, totals)


def put_issued(row: InvoiceRow, invoice: Invoice) -> None:
    row.draft = row.undo = None
    row.issued = invoice
    row.number = invoice.number
    row.invoice_date = invoice.invoice_date
    row.due_date = invoice.due_date
    _copy_figures(row, invoice.content, invoice.totals)


def _copy_figures(row: InvoiceRow, content: Draft, totals: Totals) -> None:
    row.client_name = content.client.name
    row.currency = content.bill.currency
    row.total = totals.total
    row.paid = content.bill.deposit
    row.balance = totals.total - content.bill.deposit
    references = [row.number or "", content.client.name, content.po_number, content.project]
    total = str(to_major(totals.total, content.bill.currency))
    row.search_text = search_text([*references, total, *(line.description[:200] for line in content.bill.lines)])
