"""The dates of a recurring invoice. Each is worked out from the first, never from the one before, so none drifts."""

from calendar import monthrange
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from enum import StrEnum
from itertools import count

from app.domain.errors import InvalidInput
from app.domain.terms import check_date

LAST_DAY = 31
MAX_COUNT = 1000
WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")


class Rhythm(StrEnum):
    WEEKLY = "weekly"
    MONTHLY = "monthly"
    QUARTERLY = "quarterly"
    YEARLY = "yearly"

    @property
    def months(self) -> int:
        return {"weekly": 0, "monthly": 1, "quarterly": 3, "yearly": 12}[self]


def months_after(first: date, months: int, day: int) -> date:
    """That day of the month, or the last of a shorter one."""
    year, month = divmod(first.year * 12 + first.month - 1 + months, 12)
    return date(year, month + 1, min(day, monthrange(year, month + 1)[1]))


def ordinal(day: int) -> str:
    return f"{day}{'th' if 11 <= day <= 13 else {1: 'st', 2: 'nd', 3: 'rd'}.get(day % 10, 'th')}"


@dataclass(frozen=True)
class Schedule:
    rhythm: Rhythm
    start: date
    day: int | None = None
    """Of the month, where `start` is in a month too short to show it. 31 is the last day of every month."""
    end: date | None = None
    count: int | None = None
    """How many invoices in all."""

    def __post_init__(self) -> None:
        check_date("start", self.start)
        check_date("end", self.end)
        if self.day is not None and not (self.rhythm.months and 1 <= self.day <= LAST_DAY):
            raise InvalidInput("day", "A day of the month is between 1 and 31, and a weekly schedule has none.")
        if self.date_at(0) != self.start:
            raise InvalidInput("start", f"The first date must fall {self._falls}, as {self.date_at(0)} does.")
        if self.end and self.end < self.start:
            raise InvalidInput("end", "The end date is before the first date.")
        if self.count is not None and not 1 <= self.count <= MAX_COUNT:
            raise InvalidInput("count", f"The number of invoices is between 1 and {MAX_COUNT:,}.")

    @property
    def wording(self) -> str:
        return f"{self.rhythm.capitalize()}, {self._falls}"

    @property
    def _falls(self) -> str:
        if self.rhythm is Rhythm.WEEKLY:
            return f"on {WEEKDAYS[self.start.weekday()]}"
        day = self.day or self.start.day
        named = "on the last day" if day == LAST_DAY else f"on the {ordinal(day)}"
        return f"{named} of {self.start:%B}" if self.rhythm is Rhythm.YEARLY else named

    def date_at(self, index: int) -> date:
        if self.rhythm is Rhythm.WEEKLY:
            return self.start + timedelta(weeks=index)
        return months_after(self.start, index * self.rhythm.months, self.day or self.start.day)

    def dates(self, since: date | None = None, made: int = 0) -> Iterator[date]:
        """From `since` on, once `made` invoices of the count exist."""
        for index in count(self._index_from(since or self.start)):
            day = self.date_at(index)
            if (self.end and day > self.end) or (self.count and made >= self.count):
                return
            made += 1
            yield day

    def last_day_of(self, day: date) -> date:
        """Of the period that begins on one of its dates."""
        return self.date_at(self._index_from(day) + 1) - timedelta(days=1)

    def calendar_end(self, day: date) -> date:
        """The last day of the calendar week, month, quarter or year that holds a date."""
        if self.rhythm is Rhythm.WEEKLY:
            return day + timedelta(days=6 - day.weekday())
        return months_after(day, -day.month % self.rhythm.months, LAST_DAY)

    def _index_from(self, day: date) -> int:
        index = max(0, (day - self.start).days // (31 * self.rhythm.months or 7))
        while self.date_at(index) < day:
            index += 1
        return index
