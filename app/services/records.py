"""A stored invoice as the ways in see it, and how to look one up."""

from dataclasses import dataclass, replace
from datetime import date

from app.domain.invoice import Draft
from app.domain.status import Standing
from app.services.branding import branded
from app.services.cards.offers import Offers
from app.services.context import Actor, Books
from app.services.errors import AlreadyIssued, EditedElsewhere, NotFound, NotYetIssued
from app.services.exchange.quoting import Quote, quote_draft
from app.services.statements import Statement as Statement
from app.services.statements import look_of as look_of
from app.services.statements import statement_of_draft as statement_of_draft
from app.store import invoices
from app.store.tables import InvoiceRow


@dataclass(frozen=True)
class InvoiceRecord(Statement):
    id: str
    version: int
    client_id: str | None
    typed_client: str
    """Set while the match to a saved client is inexact and unconfirmed."""
    internal_notes: str
    description: str
    read_by: str
    reader_notice: str
    remembered: tuple[str, ...]
    """What came from an earlier invoice, and from which."""
    public_url: str | None
    archived: bool
    with_pay_link: bool = True
    void_reason: str = ""
    pay_url: str | None = None
    """Where the client can pay by card just now."""
    quote: Quote | None = None
    """Of a draft that needs an exchange rate."""


def get_invoice(actor: Actor, invoice_id: str) -> InvoiceRecord:
    with actor.reading() as books:
        return record_of(books, find(books, invoice_id))


def find(books: Books, invoice_id: str) -> InvoiceRow:
    row = invoices.get(books.session, books.account.id, invoice_id) if invoice_id.isalnum() else None
    if row is None:
        raise NotFound("invoice")
    return row


def find_issued(books: Books, invoice_id: str) -> InvoiceRow:
    row = find(books, invoice_id)
    if row.number is None:
        raise NotYetIssued
    return row


def draft_in(row: InvoiceRow) -> Draft:
    if row.draft is None:
        raise AlreadyIssued(row.number or "")
    return row.draft


def check_version(row: InvoiceRow, version: int) -> None:
    if version != row.version:
        raise EditedElsewhere(row.version)


def standing_of(row: InvoiceRow, due_date: date) -> Standing:
    return Standing(
        row.total,
        due_date,
        issued=row.number is not None,
        paid=row.paid,
        credited=row.credited,
        written_off=row.written_off,
        voided=row.voided_at is not None,
        viewed=row.viewed_at is not None,
    )


def record_of(books: Books, row: InvoiceRow, among: Offers | None = None) -> InvoiceRecord:
    """For a list, pass one `Offers` of all its rows. Its drafts are not quoted a rate, which would cost queries."""
    invoice = row.issued or branded(books, statement_of_draft(draft_in(row), books.business, books.today).invoice)
    quote = None if row.issued or among else quote_draft(books, row.id, invoice)
    if quote:
        invoice = replace(invoice, exchange=quote.rate)
    standing = standing_of(row, invoice.due_date)
    return InvoiceRecord(
        invoice=invoice,
        standing=standing,
        status=standing.status(books.today),
        id=row.id,
        version=row.version,
        client_id=row.client_id,
        typed_client=row.typed_client,
        internal_notes=row.internal_notes,
        description=row.description,
        read_by=row.read_by,
        reader_notice=row.reader_notice,
        remembered=tuple(each.note for each in row.remembered if each.holds_for(invoice.content)),
        public_url=f"{books.settings.base_url}/invoice/{row.public_token}/view" if row.public_token else None,
        archived=row.archived_at is not None,
        with_pay_link=row.with_pay_link,
        void_reason=row.void_reason,
        pay_url=(among or Offers(books, [row])).of(row).url,
        quote=quote,
    )
