"""Whether a description asks for one invoice, a quote or a schedule."""

from dataclasses import dataclass, replace
from datetime import date

from app.documents.quote_sheet import quote_sheet
from app.documents.sheet import Sheet
from app.domain.quote import USUAL_VALIDITY
from app.reading.cadence import Cadence, read_cadence
from app.reading.proposal import Answers, check_description
from app.reading.quoting import read_quote_request
from app.services import describing
from app.services.context import Actor
from app.services.describing import Preview
from app.services.quotes.drafts import check_read


@dataclass(frozen=True)
class Intent:
    text: str
    rest: str
    """What is left to read as an invoice. As long as the text, so that spans hold."""
    quote_expires: date | None = None
    """Set for every quote."""
    cadence: Cadence | None = None
    unread: str = ""

    def preview(self, actor: Actor, answers: Answers) -> Preview:
        check_read(self.unread)
        return replace(describing.preview(actor, self.rest, answers), text=self.text)

    def read_as_one_invoice(self, actor: Actor, answers: Answers) -> Preview:
        return replace(describing.read(actor, self.rest, answers), text=self.text)

    def as_quote(self, reading: Preview) -> Sheet | None:
        return quote_sheet(reading.statement.invoice, self.quote_expires) if self.quote_expires else None


def intent_of(actor: Actor, text: str) -> Intent:
    check_description(text)
    with actor.reading() as books:
        today, country = books.today, books.business.country
    if request := read_quote_request(text, today, country):
        return Intent(text, request.rest, request.expires or today + USUAL_VALIDITY, unread=request.unread)
    cadence = read_cadence(text, today, country)
    return Intent(text, cadence.rest if cadence else text, cadence=cadence)
