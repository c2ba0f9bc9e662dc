"""Numbering and freezing a quote, and its PDF."""

import secrets
from collections.abc import Iterator
from dataclasses import replace

from app.documents.filenames import pdf_filename
from app.documents.pdf import render_sheet
from app.domain.errors import InvalidInput
from app.domain.quote import check_expiry
from app.services import addressing, numbers
from app.services.context import Actor, Books
from app.services.printing import Pdf
from app.services.quotes.drafts import find_draft
from app.services.quotes.records import QuoteRecord, find_quote, record_of
from app.store import quotes
from app.store.tables.quotes import QuoteRow


def issue_quote(actor: Actor, quote_id: str, *, version: int | None = None) -> QuoteRecord:
    """Issuing twice changes nothing. With `version`, only the draft that the user was looking at is issued."""
    with actor.writing() as books:
        row = find_quote(books, quote_id)
        if row.number is None:
            _issue(books, find_draft(books, quote_id, version))
        return record_of(books, row)


def quote_pdf(actor: Actor, quote_id: str) -> Pdf:
    """Never issues: a draft's says DRAFT."""
    with actor.reading() as books:
        row = find_quote(books, quote_id)
        record = record_of(books, row)
        return Pdf(pdf_filename(record.document), row.pdf or render_sheet(record.document, record.printed))


def issued_pdfs(books: Books) -> Iterator[Pdf]:
    for row in quotes.each(books.session, books.account.id):
        if row.issued and row.pdf:
            yield Pdf(pdf_filename(row.issued), row.pdf)


def _issue(books: Books, row: QuoteRow) -> None:
    draft, client = record_of(books, row), row.draft.client
    if not client.name:
        raise InvalidInput("client.name", "Name the client before you issue this quote.")
    check_expiry(draft.expires, books.today)
    if row.client_id is None:
        row.client_id = (addressing.client_named(books, client.name) or addressing.save_client(books, client)).id
    row.number = numbers.take_quote_number(books).text
    row.issued, row.expires = replace(draft.document, number=row.number), draft.expires
    row.public_token = secrets.token_urlsafe(18)
    row.version += 1
    issued = record_of(books, row)
    # A link to a laptop would be dead for the client.
    row.pdf = render_sheet(issued.document, issued.printed, issued.public_url if books.settings.is_public else None)
    books.audit(row.id, "quote.issued", number=row.number)
