"""From "Quote Acme ..." to a quote's draft."""

from dataclasses import replace
from datetime import date

from app.domain.matching import MatchKind
from app.domain.roles import Duty
from app.reading.proposal import Answers, check_description
from app.reading.quoting import read_quote_request, read_validity
from app.services import describing
from app.services.context import Actor
from app.services.errors import QuotaReached
from app.services.quotes.drafts import check_read, create_quote
from app.services.quotes.records import QuoteRecord
from app.services.recognising import which_client


def quote_from_text(actor: Actor, text: str, answers: Answers | None = None) -> QuoteRecord:
    reading, expires = read_quote(actor, text, answers)
    return create_quote(actor, reading.proposal.draft, expires=expires, client_id=reading.client_id)


def read_quote(actor: Actor, text: str, answers: Answers | None = None) -> tuple[describing.Preview, date | None]:
    """The text need not open with "Quote". A model may be asked, so never call this inside a transaction."""
    actor.require(Duty.BILLING)
    check_description(text)
    with actor.reading() as books:
        today, country = books.today, books.business.country
    request = read_quote_request(text, today, country) or read_validity(text, today, country)
    check_read(request.unread)
    try:
        reading = describing.read(actor, request.rest, answers)
    except QuotaReached:
        # The quota also bounds what a model costs the host. The built-in reader costs nothing.
        reading = describing.preview(actor, request.rest, answers)
    proposal = reading.proposal
    if reading.match.kind is MatchKind.LIKELY:
        # A quote keeps no unconfirmed match, so it is settled now.
        proposal = replace(proposal, questions=(*proposal.questions, which_client(reading.typed_client, reading.match)))
    if proposal.questions:
        raise describing.QuestionsOpen(replace(reading, text=text, proposal=proposal))
    return reading, request.expires
