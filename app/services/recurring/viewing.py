"""Recurring invoices as the ways in see them."""

from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from enum import StrEnum
from itertools import islice, takewhile

from app.domain.errors import InvalidInput
from app.domain.invoice import Draft
from app.domain.schedule import Schedule
from app.services import client_defaults
from app.services.context import Actor, Books
from app.services.errors import NotFound
from app.services.recurring import content
from app.services.statements import Statement, statement_of_draft
from app.store import recurring
from app.store.tables import ClientRow
from app.store.tables.recurring import RecurrenceRow, RunRow

DATES_SHOWN = 6
RUNS_SHOWN = 60
PAGE_SIZE = 50


class State(StrEnum):
    ACTIVE = "active"
    PAUSED = "paused"
    HELD = "held"
    """Paused by an obstacle, such as the quota. It goes on by itself, and skips nothing."""
    ENDED = "ended"


@dataclass(frozen=True)
class Recurrence:
    id: str
    client_id: str | None
    schedule: Schedule
    sends: bool
    state: State
    cause: str
    made: int
    upcoming: list[date]
    overdue: int
    """Dates that have passed with no invoice."""
    unsent: int
    content: Draft
    statement: Statement
    """Of the next invoice."""


@dataclass(frozen=True)
class Run:
    recurrence_id: str
    period_on: date
    invoice_id: str | None
    """None once its draft is deleted."""
    number: str | None
    unsent_because: str


@dataclass(frozen=True)
class Listing:
    items: list[Recurrence]
    next: str | None


def get_recurrence(actor: Actor, recurrence_id: str) -> Recurrence:
    with actor.reading() as books:
        return recurrence_of(books, find(books, recurrence_id))


def list_recurrences(actor: Actor, after: str | None = None, client_id: str | None = None) -> Listing:
    with actor.reading() as books:
        marker = after if after and after.isalnum() else None
        rows = recurring.newest(books.session, books.account.id, marker, PAGE_SIZE + 1, client_id)
        unsent = recurring.unsent(books.session, books.account.id)
        items = [_seen(books, row, client, unsent) for row, client in rows[:PAGE_SIZE]]
        return Listing(items, items[-1].id if len(rows) > PAGE_SIZE else None)


def runs_of(actor: Actor, recurrence_id: str) -> list[Run]:
    with actor.reading() as books:
        return [_run(*each) for each in recurring.latest_runs(books.session, find(books, recurrence_id).id, RUNS_SHOWN)]


def run_behind(actor: Actor, draft_id: str) -> Run | None:
    with actor.reading() as books:
        run = recurring.run_of(books.session, books.account.id, draft_id)
        return _run(run, None) if run else None


def find(books: Books, recurrence_id: str) -> RecurrenceRow:
    row = recurring.get(books.session, books.account.id, recurrence_id) if recurrence_id.isalnum() else None
    if row is None:
        raise NotFound("recurring invoice")
    return row


def recurrence_of(books: Books, row: RecurrenceRow) -> Recurrence:
    unsent = recurring.unsent(books.session, books.account.id)
    return _seen(books, row, client_defaults.saved(books, row.client_id), unsent)


def first_dates(schedule: Schedule, since: date | None = None, made: int = 0) -> list[date]:
    return list(islice(schedule.dates(since, made), DATES_SHOWN))


def statement_on(books: Books, draft: Draft, schedule: Schedule, day: date) -> Statement:
    # A line too long once its period is named holds the run, and says so there. The page must still open.
    with suppress(InvalidInput):
        draft = content.for_period(books, draft, schedule, day)
    dated = replace(draft, invoice_date=max(day, books.today))
    return statement_of_draft(dated, books.business, books.today)


def _seen(books: Books, row: RecurrenceRow, client: ClientRow | None, unsent: dict[str, int]) -> Recurrence:
    state, draft = State(row.state), content.current(books, row, client)
    upcoming = [] if state is State.ENDED else first_dates(row.schedule, row.since, row.made)
    passed = takewhile(lambda day: day < books.today, row.schedule.dates(row.since, row.made) if upcoming else ())
    return Recurrence(
        id=row.id,
        client_id=row.client_id,
        schedule=row.schedule,
        sends=row.sends,
        state=state,
        cause=row.cause,
        made=row.made,
        upcoming=upcoming,
        overdue=len(list(passed)),
        unsent=unsent.get(row.id, 0),
        content=draft,
        statement=statement_on(books, draft, row.schedule, upcoming[0] if upcoming else row.schedule.start),
    )


def _run(run: RunRow, number: str | None) -> Run:
    still_a_draft = run.invoice_id and number is None
    return Run(run.recurrence_id, run.period_on, run.invoice_id, number, run.unsent_because if still_a_draft else "")
