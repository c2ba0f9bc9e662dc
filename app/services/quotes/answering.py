"""A quote's answer: the client's on its public page, or one that the seller records."""

import re

from app.documents.letters.quote_wording import answer_notice
from app.documents.quote_sheet import quote_sheet
from app.documents.sheet import in_english
from app.domain.errors import InvalidInput
from app.domain.quote import QuoteStatus
from app.services.context import Actor, Books, Runtime
from app.services.errors import Conflict, NotFound
from app.services.mail import allowance, posting
from app.services.quotes.records import QuoteRecord, find_quote, record_of
from app.store import quotes
from app.store.tables.quotes import QuoteRow

_TOKEN = re.compile(r"[\w-]{16,64}", re.ASCII)


def behind(runtime: Runtime, token: str) -> tuple[Actor, str]:
    """The client as an actor on the seller's account, and the one quote that the link opens."""
    with runtime.database.read() as session:
        found = quotes.locate(session, token) if _TOKEN.fullmatch(token) else None
    if found is None:
        raise NotFound("quote")
    return Actor(runtime, found[0]), found[1]


def answer_by_link(runtime: Runtime, token: str, answer: str) -> None:
    """Once, and only while the quote stands. The same answer again changes nothing."""
    client, quote_id = behind(runtime, token)
    outcome = _outcome(answer, QuoteStatus.ACCEPTED, QuoteStatus.DECLINED)
    with client.writing() as books:
        row = find_quote(books, quote_id)
        quote = record_of(books, row)
        if quote.status is outcome:
            return
        if quote.status is not QuoteStatus.OPEN:
            raise Conflict(f"{row.number} is {quote.status}, so it can no longer be answered.")
        decide(books, row, outcome, by_client=True)
        if seller := allowance.verified_address(books):
            link = f"{books.settings.base_url}/dashboard/quotes/{row.id}" if books.settings.is_public else ""
            printed = quote_sheet(in_english(quote.document), quote.expires)
            posting.post_notice(books, answer_notice(printed, seller, outcome, link))


def record_outcome(actor: Actor, quote_id: str, outcome: str) -> QuoteRecord:
    """The seller may honour an expired quote, or note a change of mind, for as long as it has no invoice."""
    with actor.writing() as books:
        row = find_quote(books, quote_id)
        wanted = _outcome(outcome, QuoteStatus.ACCEPTED, QuoteStatus.DECLINED, QuoteStatus.WITHDRAWN)
        quote = record_of(books, row)
        if quote.status is QuoteStatus.DRAFT:
            raise Conflict("This quote is still a draft. Issue it first.")
        if quote.status is not wanted:
            if quote.instalments:
                raise Conflict(f"{row.number} has been invoiced. Delete or void its invoices first.")
            decide(books, row, wanted)
        return record_of(books, row)


def decide(books: Books, row: QuoteRow, outcome: QuoteStatus, *, by_client: bool = False) -> None:
    row.outcome, row.decided_at, row.decided_by_client = outcome, books.now, by_client
    books.audit(row.id, f"quote.{outcome}", by="client" if by_client else "seller")


def _outcome(word: str, *allowed: QuoteStatus) -> QuoteStatus:
    if word not in allowed:
        raise InvalidInput("outcome", f"Choose one of: {', '.join(allowed)}.")
    return QuoteStatus(word)
