"""From a sentence to a recurring invoice. Only the built-in reader is used, so what is confirmed is what was shown."""

import re
from dataclasses import dataclass, replace

from app.domain.errors import InvalidInput
from app.domain.invoice import Draft
from app.domain.matching import MatchKind
from app.domain.schedule import Schedule
from app.domain.vat_rule import treated
from app.reading.cadence import Cadence, read_cadence
from app.reading.proposal import Answers, Question, check_description
from app.services import describing, drafting, records
from app.services.context import Actor, Books
from app.services.describing import Preview, QuestionsOpen
from app.services.recurring import content, managing
from app.services.recurring.viewing import Recurrence, statement_on
from app.services.statements import Statement, statement_of_draft

NO_RHYTHM = "Say how often to bill, as in “on the 1st of every month”."


@dataclass(frozen=True)
class Proposed:
    cadence: Cadence | None
    reading: Preview
    drops_something: bool
    """The text gives a fixed date or a deposit, which cannot repeat."""

    @property
    def schedule(self) -> Schedule | None:
        return self.cadence.schedule if self.cadence else None

    @property
    def problem(self) -> str:
        return self.cadence.problem if self.cadence else NO_RHYTHM

    @property
    def questions(self) -> tuple[Question, ...]:
        return self.reading.proposal.questions


def propose(actor: Actor, text: str, answers: Answers | None = None) -> Proposed:
    """Stores nothing."""
    check_description(text)
    if not text.strip():
        raise InvalidInput("text", "Say whom to bill, how much, how often and what for.")
    with actor.reading() as books:
        cadence = read_cadence(text, books.today, books.business.country)
    reading = describing.preview(actor, cadence.rest if cadence else text, answers)
    proposal = reading.proposal
    read = _with_braces(proposal.draft, text)
    with actor.reading() as books:
        draft = content.repeatable(books, read)
    # Nobody will look at each invoice, so a guess at the client is settled now.
    guessed = reading.optional[:1] if reading.match.kind is MatchKind.LIKELY else ()
    settled = replace(proposal, draft=draft, questions=(*proposal.questions, *guessed))
    return Proposed(cadence, replace(reading, proposal=settled), draft != read)


def first_invoice(actor: Actor, proposed: Proposed, schedule: Schedule | None) -> Statement:
    with actor.reading() as books:
        return _first(books, proposed.reading.proposal.draft, schedule)


def first_copy(actor: Actor, invoice_id: str, schedule: Schedule | None) -> Statement:
    """What an invoice would give, if it were made recurring."""
    with actor.reading() as books:
        copy = drafting.fresh_copy(books, records.find(books, invoice_id))
        return _first(books, treated(copy, books.business, books.today), schedule)


def confirm(actor: Actor, proposed: Proposed, schedule: Schedule | None = None, *, sends: bool = False) -> Recurrence:
    """`schedule` takes the place of the one in the text."""
    reading, schedule = proposed.reading, schedule or proposed.schedule
    if schedule is None:
        raise InvalidInput("text", proposed.problem)
    if proposed.questions:
        raise QuestionsOpen(reading)
    return managing.create(actor, reading.proposal.draft, reading.client_id, schedule, sends=sends)


def _first(books: Books, draft: Draft, schedule: Schedule | None) -> Statement:
    if schedule is None:
        return statement_of_draft(draft, books.business, books.today)
    return statement_on(books, draft, schedule, schedule.start)


def _with_braces(draft: Draft, typed: str) -> Draft:
    """The reader trims marks from a description's ends, and with them the braces of a placeholder."""

    def mended(text: str) -> str:
        if re.fullmatch(r"\w+", text) and "{" + text.lower() + "}" in typed.lower():
            return "{" + text.lower() + "}"
        return re.sub(r"(\{\w+)$", r"\1}", re.sub(r"^(\w+\})", r"{\1", text))

    lines = tuple(replace(line, description=mended(line.description)) for line in draft.bill.lines)
    return replace(draft, bill=replace(draft.bill, lines=lines))
