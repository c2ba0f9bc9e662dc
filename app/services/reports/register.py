"""The register of invoices and credit notes, by date and number."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from app.domain.errors import InvalidInput
from app.domain.periods import Period
from app.domain.status import Status
from app.services.context import Actor
from app.services.paging import Page, check_paging
from app.services.reports.bounds import period_of, scope_of
from app.store.reports import numbered
from app.store.reports.numbered import Listed, Place

PAGE_SIZE = 50
_BATCH = 1000
_MARKER = re.compile(r"(7[0-9]{5}|80[0-9]{4})([ic])([0-9]{1,18})x([0-9a-f]{32})")


@dataclass(frozen=True)
class Registered:
    """A credit note's amounts are negative, and its status is None."""

    day: date
    number: str
    status: Status | None
    invoice_id: str
    invoice_number: str
    client_name: str
    currency: str
    tax: int
    total: int


@dataclass(frozen=True)
class Register:
    period: Period
    page: Page[Registered]


def register(
    actor: Actor, first: date | None = None, last: date | None = None, after: str | None = None, size: int = PAGE_SIZE
) -> Register:
    check_paging("", after, size)
    return _page(actor, first, last, after, size)


def whole_register(actor: Actor, period: Period) -> Iterator[Registered]:
    """Read in batches, so that a slow download holds neither memory nor a transaction."""
    after = None
    while True:
        page = _page(actor, period.first, period.last, after, _BATCH).page
        yield from page.items
        if not (after := page.next):
            return


def _page(actor: Actor, first: date | None, last: date | None, after: str | None, size: int) -> Register:
    with actor.reading() as books:
        period, start = period_of(books, first, last), _place(after) if after else None
        rows = numbered.page(scope_of(books), period.first, period.last, books.today, start, size + 1)
    following = _marker(rows[size - 1].place) if len(rows) > size else None
    return Register(period, Page([_registered(row) for row in rows[:size]], following))


def _registered(row: Listed) -> Registered:
    sign, status = (-1, None) if row.place.is_credit_note else (1, Status(row.status))
    about = row.invoice_id, row.invoice_number, row.client_name
    return Registered(row.place.day, row.number, status, *about, row.currency, sign * row.tax, sign * row.total)


def _marker(place: Place) -> str:
    return f"{place.day.toordinal()}{'c' if place.is_credit_note else 'i'}{place.sequence}x{place.id}"


def _place(marker: str) -> Place:
    if not (parts := _MARKER.fullmatch(marker)):
        raise InvalidInput("after", "That page marker is not one of ours. Start from the first page.")
    return Place(date.fromordinal(int(parts[1])), parts[2] == "c", int(parts[3]), parts[4])
