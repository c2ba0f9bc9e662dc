"""From unbilled time to an invoice's lines."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from fractions import Fraction

from app.domain.bill import Line
from app.domain.engagement import Cap, plain
from app.domain.quantity import Unit
from app.domain.timesheet import TimesheetRow

Spent = tuple[date, Decimal | None, Fraction]
"""A day, a rate, and the hours that were billed at it."""


@dataclass(frozen=True)
class Stint:
    """An entry, or the part of one on either side of the cap."""

    entry_id: str
    work: TimesheetRow
    rate: Decimal | None

    def lasting(self, hours: Fraction) -> "Stint":
        return replace(self, work=replace(self.work, hours=hours))


def hours_of(stints: Iterable[Stint]) -> Fraction:
    return sum((stint.work.hours for stint in stints), Fraction())


def split_at_cap(stints: list[Stint], cap: Cap | None, billed: Iterable[Spent]) -> tuple[list[Stint], list[Stint]]:
    """What fits, earliest first, and what is held back. A cap on the sum cuts an entry at a whole minute."""
    if cap is None:
        return stints, []
    room: defaultdict[date | None, Fraction] = defaultdict(lambda: cap.limit)
    for day, rate, hours in billed:
        room[cap.span(day)] -= hours * cap.weight(rate)
    within, held = [], []
    for stint in stints:
        span, weight, hours = cap.span(stint.work.worked_on), cap.weight(stint.rate), stint.work.hours
        left = max(room[span], Fraction())
        step = 3600 if cap.hours else 60
        fits = hours if hours * weight <= left else Fraction(left * step // weight, step)
        room[span] -= fits * weight
        if fits:
            within.append(stint.lasting(fits))
        if fits < hours:
            held.append(stint.lasting(hours - fits))
    return within, held


def lines_of(stints: Iterable[Stint], heading: Callable[[TimesheetRow], str]) -> tuple[Line, ...]:
    """One for each heading and rate. Hours are added exactly, so only a line's amount is ever rounded."""
    groups: dict[tuple[str, Decimal], Line] = {}
    for stint in stints:
        if stint.rate is not None:
            title = heading(stint.work)
            line = groups.get(key := (plain(title), stint.rate)) or Line(title, Fraction(), Unit.HOURS, stint.rate)
            groups[key] = replace(line, quantity=line.quantity + stint.work.hours)
    return tuple(groups.values())
