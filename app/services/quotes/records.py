"""Stored quotes as the ways in see them."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from app.documents.quote_sheet import quote_sheet
from app.documents.sheet import Sheet
from app.domain.instalments import Part
from app.domain.invoice import Invoice
from app.domain.quote import USUAL_VALIDITY, QuoteStatus, status_of
from app.services.branding import branded
from app.services.context import Actor, Books
from app.services.errors import NotFound
from app.services.paging import PAGE_SIZE, Page, check_paging, page_of
from app.services.records import find
from app.services.statements import statement_of_draft
from app.store import quotes
from app.store.tables import InvoiceRow
from app.store.tables.quotes import QuotePartRow, QuoteRow


@dataclass(frozen=True)
class Instalment:
    part: Part
    invoice_id: str
    number: str | None
    currency: str
    amount: int
    """With tax. A deposit counts less its credit notes, as that is what the final invoice deducts."""


@dataclass(frozen=True)
class QuoteRecord:
    id: str
    version: int
    client_id: str | None
    document: Invoice
    expires: date
    expiry_chosen: bool
    status: QuoteStatus
    public_url: str | None
    decided_on: date | None
    decided_by_client: bool
    instalments: tuple[Instalment, ...]

    @property
    def printed(self) -> Sheet:
        return quote_sheet(self.document, self.expires)

    @property
    def billable(self) -> tuple[Part, ...]:
        if self.status in (QuoteStatus.DRAFT, QuoteStatus.DECLINED, QuoteStatus.WITHDRAWN):
            return ()
        if not self.instalments:
            return Part.WHOLE, Part.DEPOSIT
        return (Part.FINAL,) if [each.part for each in self.instalments] == [Part.DEPOSIT] else ()

    @property
    def fully_billed(self) -> bool:
        return any(each.part is not Part.DEPOSIT for each in self.instalments)

    @property
    def difference(self) -> int:
        """What its invoices come to above the quote, as after an edit, or a deposit voided too late."""
        if not self.fully_billed or any(each.currency != self.document.currency for each in self.instalments):
            return 0
        return sum(each.amount for each in self.instalments) - self.document.totals.total


def get_quote(actor: Actor, quote_id: str) -> QuoteRecord:
    with actor.reading() as books:
        return record_of(books, find_quote(books, quote_id))


def list_quotes(actor: Actor, after: str | None = None, size: int = PAGE_SIZE) -> Page[QuoteRecord]:
    check_paging("", after, size)
    with actor.reading() as books:
        rows = quotes.newest(books.session, books.account.id, after, size + 1)
        billed = quotes.billed(books.session, books.account.id, [row.id for row in rows])
        return page_of(rows, size, lambda row: _record(books, row, billed))


def quote_behind(actor: Actor, invoice_id: str) -> QuoteRecord | None:
    with actor.reading() as books:
        row = quotes.billed_in(books.session, books.account.id, find(books, invoice_id).id)
        return record_of(books, row) if row else None


def find_quote(books: Books, quote_id: str) -> QuoteRow:
    row = quotes.get(books.session, books.account.id, quote_id) if quote_id.isalnum() else None
    if row is None:
        raise NotFound("quote")
    return row


def record_of(books: Books, row: QuoteRow) -> QuoteRecord:
    return _record(books, row, quotes.billed(books.session, books.account.id, [row.id]))


def _record(books: Books, row: QuoteRow, billed: Sequence[tuple[QuotePartRow, InvoiceRow]]) -> QuoteRecord:
    expires = row.expires or books.today + USUAL_VALIDITY
    return QuoteRecord(
        id=row.id,
        version=row.version,
        client_id=row.client_id,
        document=row.issued or branded(books, statement_of_draft(row.draft, books.business, books.today).invoice),
        expires=expires,
        expiry_chosen=row.expires is not None,
        status=status_of(row.outcome, expires, books.today, issued=row.number is not None),
        public_url=f"{books.settings.base_url}/quote/{row.public_token}/view" if row.public_token else None,
        decided_on=books.local_date(row.decided_at) if row.decided_at else None,
        decided_by_client=row.decided_by_client,
        instalments=tuple(_instalment(Part(each.part), invoice) for each, invoice in billed if each.quote_id == row.id),
    )


def _instalment(part: Part, invoice: InvoiceRow) -> Instalment:
    credited = invoice.credited if part is Part.DEPOSIT else 0
    return Instalment(part, invoice.id, invoice.number, invoice.currency, invoice.total - credited)
