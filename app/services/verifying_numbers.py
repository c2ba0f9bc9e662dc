"""No number is skipped or repeated, and each counter stands at the last number given."""

import re
from collections.abc import Iterator

from sqlalchemy.orm import Session

from app.services.context import Actor
from app.services.reports.bounds import scope_of
from app.services.reports.gaps import check_numbers
from app.store import inspection
from app.store.counters import Counted
from app.store.reports import numbered


def number_faults(actor: Actor, session: Session) -> Iterator[str]:
    yield from _invoice_counters(actor, session)
    for series in check_numbers(actor):
        yield from (_missing(series.name, *gap) for gap in series.gaps)
    taken = max(inspection.counters(session, actor.account_id, Counted.CREDIT_NOTE_NUMBERS).values(), default=0)
    yield from _against_counter("Credit notes", taken, *inspection.credit_note_series(session, actor.account_id))
    yield from _quotes(session, actor.account_id)


def _invoice_counters(actor: Actor, session: Session) -> Iterator[str]:
    taken = inspection.counters(session, actor.account_id, Counted.INVOICE_NUMBERS)
    for series, highest, repeats in inspection.invoice_series(session, actor.account_id):
        yield from _against_counter(series, taken.pop(series, 0), highest, repeats)
    # A counter may stand before a series that has not begun, but only where a first number was chosen.
    with actor.reading() as books:
        if not numbered.first_numbers_chosen_at(scope_of(books)):
            yield from (_missing(series, 1, last) for series, last in taken.items() if last)


def _quotes(session: Session, account_id: str) -> Iterator[str]:
    taken = max(inspection.counters(session, account_id, Counted.QUOTE_NUMBERS).values(), default=0)
    ends = (re.search(r"[0-9]{1,18}$", row.number) for row in inspection.quotes(session, account_id))
    places = [int(end[0]) for end in ends if end]
    given = sorted(set(places))
    yield from _against_counter("Quotes", taken, max(given, default=0), len(places) - len(given))
    for before, after in zip([0, *given], [*given, taken + 1], strict=True):
        if after > before + 1:
            yield _missing("Quotes", before + 1, after - 1)


def _against_counter(series: str, taken: int, highest: int, repeats: int) -> Iterator[str]:
    if repeats:
        yield f"{series}: a number is repeated ({repeats} too many)."
    if taken < highest:
        yield f"{series}: the counter stands at {taken}, but number {highest} has been given."


def _missing(series: str, first: int, last: int) -> str:
    return f"{series}: " + (
        f"number {first} is missing." if first == last else f"numbers {first} to {last} are missing."
    )
