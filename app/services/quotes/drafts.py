"""Creating, changing and deleting a quote's draft. None of it counts against the quota."""

from collections.abc import Collection
from dataclasses import replace
from datetime import date

from app.domain.errors import InvalidInput, check_text
from app.domain.invoice import Draft
from app.domain.quote import check_expiry
from app.domain.totals import calculate, check_billable
from app.domain.vat_rule import treated
from app.reading.amending.reader import MAX_SENTENCE
from app.reading.proposal import Answers
from app.reading.quoting import read_validity
from app.services import addressing, amending, client_defaults
from app.services.checks import clean_party
from app.services.context import Actor, Books
from app.services.errors import AlreadyIssued, EditedElsewhere
from app.services.quotes.records import QuoteRecord, find_quote, record_of
from app.store.tables.quotes import QuoteRow


def create_quote(
    actor: Actor, draft: Draft, *, expires: date | None = None, client_id: str | None = None
) -> QuoteRecord:
    with actor.writing() as books:
        row = QuoteRow(account_id=books.account.id, created_at=books.now)
        _fill(books, row, draft, expires, client_id)
        books.session.add(row)
        books.session.flush()
        books.audit(row.id, "quote.created")
        return record_of(books, row)


def update_quote(
    actor: Actor, quote_id: str, draft: Draft, *, expires: date | None, version: int, meant: Collection[str] = ()
) -> QuoteRecord:
    """`meant` names the client's details that are known not to be left over from the last client."""
    with actor.writing() as books:
        row = find_draft(books, quote_id, version)
        _fill(books, row, draft, expires, None, meant)
        row.version += 1
        books.audit(row.id, "quote.edited")
        return record_of(books, row)


def amend_quote(
    actor: Actor, quote_id: str, text: str, answers: Answers | None = None, *, version: int | None = None
) -> QuoteRecord:
    """All of the sentence is applied, or none of it."""
    with actor.writing() as books:
        row = find_draft(books, quote_id, version)
        check_text("text", text, MAX_SENTENCE)
        if not text.strip():
            raise InvalidInput("text", "Say what to change, as in “make it 12 hours” or “valid for 14 days”.")
        said = read_validity(text, books.today, books.business.country)
        check_read(said.unread)
        draft = row.draft
        if said.expires is None or said.rest.lower().strip(" .,") not in ("", "make it", "it is"):
            sentence = said.rest.strip(" ,")
            draft, row.client_id = amending.changed_by(books, sentence, answers or {}, draft, row.client_id)
        return update_quote(actor, row.id, draft, expires=said.expires or row.expires, version=row.version)


def delete_quote(actor: Actor, quote_id: str) -> None:
    with actor.writing() as books:
        books.session.delete(find_draft(books, quote_id))
        books.audit(quote_id, "quote.deleted")


def find_draft(books: Books, quote_id: str, version: int | None = None) -> QuoteRow:
    row = find_quote(books, quote_id)
    if row.number:
        raise AlreadyIssued(row.number)
    if version not in (None, row.version):
        raise EditedElsewhere(row.version)
    return row


def check_read(unread: str) -> None:
    if unread:
        raise InvalidInput("text", f"“{unread}” names no day. Write it like “valid for 14 days” or with a date.")


def _fill(
    books: Books, row: QuoteRow, draft: Draft, expires: date | None, client_id: str | None, meant: Collection[str] = ()
) -> None:
    check_expiry(expires, books.today)
    if draft.bill.deposit:
        raise InvalidInput("deposit", "Leave the deposit out of a quote. You bill one from it once it is issued.")
    client, client_id = addressing.address(books, clean_party(draft.client, "client."), client_id, row.client_id, meant)
    bill = replace(draft.bill, rounding=books.business.rounding_rule)
    draft = replace(draft, client=client, bill=bill, invoice_date=None, exchange_rate=None)
    draft = treated(client_defaults.following(books, draft, client_id, row.client_id), books.business, books.today)
    check_billable(draft.bill, calculate(draft.bill))
    for index, line in enumerate(draft.bill.lines):
        if not line.description.strip():
            raise InvalidInput(f"lines.{index}.description", f"Line {index + 1} needs a description.")
    row.draft, row.expires, row.client_id = draft, expires, client_id
