"""Recording, changing and listing time."""

from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Any

from app.domain.engagement import Basis
from app.domain.errors import InvalidInput, check_text
from app.domain.terms import check_date
from app.services import addressing
from app.services.context import Actor, Books
from app.services.errors import Conflict, NotFound
from app.services.paging import PAGE_SIZE, Page, check_paging, page_of
from app.services.time.placing import Placer, find_engagement, place
from app.store import time
from app.store.tables.time import MS_AN_HOUR, EngagementRow, TimeEntryRow

# A plain sheet may hold a whole month in a row.
MOST_HOURS = 31 * 24
_LIMITS = {"description": 5000, "client": 200, "project": 200, "person": 200}


@dataclass(frozen=True)
class Work:
    worked_on: date
    hours: Fraction
    description: str = ""
    client: str = ""
    project: str = ""
    person: str = ""
    billable: bool = True
    engagement_id: str | None = None
    """None leaves it to the client and the project."""

    def check(self) -> None:
        check_date("date", self.worked_on)
        for name, limit in _LIMITS.items():
            check_text(name, getattr(self, name), limit)
        if not Fraction(1, 3600) <= self.hours <= MOST_HOURS:
            raise InvalidInput("hours", f"An entry lasts between a second and {MOST_HOURS} hours.")


@dataclass(frozen=True)
class Entry:
    id: str
    work: Work
    rate: Decimal | None
    currency: str | None
    invoice_id: str | None
    state: str
    """billed, invoiced_elsewhere, not_billable, unpriced, under_fee or unbilled."""


def add_entry(actor: Actor, work: Work) -> Entry:
    with actor.writing() as books:
        row = TimeEntryRow(account_id=books.account.id)
        place(fill(row, work), _engagement_for(books, work))
        books.session.add(row)
        books.session.flush()
        books.audit(row.id, "time.recorded")
        return get_entry(actor, row.id)


def update_entry(actor: Actor, entry_id: str, **changes: Any) -> Entry:
    """`changes` names fields of `Work`. The rate stays, unless the day, the person or the engagement changes."""
    with actor.writing() as books:
        row = _unbilled(books, entry_id)
        before = get_entry(actor, entry_id).work
        work = replace(before, **changes)
        if work.client != before.client and "engagement_id" not in changes:
            work = replace(work, engagement_id=None)
        engagement = _engagement_for(books, work)
        fill(row, work)
        priced_by = before.worked_on, before.person, before.engagement_id
        if (row.worked_on, row.person, engagement and engagement.id) != priced_by:
            place(row, engagement)
        books.audit(row.id, "time.edited")
        return get_entry(actor, row.id)


def delete_entry(actor: Actor, entry_id: str) -> None:
    with actor.writing() as books:
        books.session.delete(_unbilled(books, entry_id))
        books.audit(entry_id, "time.deleted")


def get_entry(actor: Actor, entry_id: str) -> Entry:
    with actor.reading() as books:
        row = _find(books, entry_id)
        if row.engagement_id is None:
            return _present(row, None, "")
        engagement = find_engagement(books, row.engagement_id)
        return _present(row, engagement, addressing.find_client(books, engagement.client_id).name)


def list_entries(actor: Actor, engagement_id: str = "", after: str | None = None, size: int = PAGE_SIZE) -> Page[Entry]:
    check_paging("", after, size)
    with actor.reading() as books:
        if engagement_id:
            find_engagement(books, engagement_id)
        known = {row.id: (row, name) for row, name in time.engagements(books.session, books.account.id)}
        rows = time.page(
            books.session, books.account.id, engagement_id, _find(books, after) if after else None, size + 1
        )
        return page_of(rows, size, lambda row: _present(row, *known.get(row.engagement_id or "", (None, ""))))


def fill(row: TimeEntryRow, work: Work) -> TimeEntryRow:
    work.check()
    row.worked_on, row.milliseconds, row.billable = work.worked_on, round(work.hours * MS_AN_HOUR), work.billable
    row.client_name, row.project, row.person = (" ".join(x.split()) for x in (work.client, work.project, work.person))
    row.description = work.description.strip()
    return row


def _engagement_for(books: Books, work: Work) -> EngagementRow | None:
    if work.engagement_id:
        return find_engagement(books, work.engagement_id)
    return Placer(books).engagement_for(work.client, work.project)


def _find(books: Books, entry_id: str) -> TimeEntryRow:
    row = time.get(books.session, TimeEntryRow, books.account.id, entry_id)
    if row is None:
        raise NotFound("time entry")
    return row


def _unbilled(books: Books, entry_id: str) -> TimeEntryRow:
    row = _find(books, entry_id)
    if row.billed_in_id:
        raise Conflict("This time is on an invoice. Delete that draft, or void that invoice, to change it.")
    return row


def _present(row: TimeEntryRow, engagement: EngagementRow | None, client: str) -> Entry:
    texts = row.description, client or row.client_name, row.project, row.person
    work = Work(row.worked_on, row.hours, *texts, row.billable, row.engagement_id)
    rate, currency = (row.rate, engagement.agreement.currency) if engagement else (None, None)
    states = {
        "billed": row.billed_in_id,
        "invoiced_elsewhere": row.invoiced_elsewhere,
        "not_billable": not row.billable,
        "under_fee": engagement and engagement.agreement.basis is not Basis.TIME,
        "unpriced": rate is None,
    }
    return Entry(row.id, work, rate, currency, row.billed_in_id, next(filter(states.get, states), "unbilled"))
