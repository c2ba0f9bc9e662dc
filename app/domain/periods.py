"""The stretch of days that a report covers, and its parts."""

from calendar import monthrange
from dataclasses import dataclass
from datetime import date
from enum import StrEnum

from app.domain.errors import InvalidInput
from app.domain.terms import check_date


@dataclass(frozen=True)
class Period:
    """Both days are included."""

    first: date
    last: date

    def __post_init__(self) -> None:
        check_date("to", self.last)
        check_date("from", self.first)
        if self.first > self.last:
            raise InvalidInput("from", f"The period starts on {self.first}, after its end on {self.last}.")

    @property
    def days(self) -> int:
        return (self.last - self.first).days + 1

    def months(self) -> list["Period"]:
        """The first and the last may be parts of a month."""
        count = (self.last.year - self.first.year) * 12 + self.last.month - self.first.month + 1
        starts = (month_start(self.first, later) for later in range(count))
        return [Period(max(start, self.first), min(_month_end(start), self.last)) for start in starts]


class Interval(StrEnum):
    MONTH = "month"
    QUARTER = "quarter"
    YEAR = "year"

    def name_of(self, day: date) -> str:
        """Names sort in the order of time."""
        if self is Interval.YEAR:
            return str(day.year)
        return f"{day:%Y-%m}" if self is Interval.MONTH else f"{day.year}-Q{(day.month + 2) // 3}"


def month_start(day: date, months_later: int = 0) -> date:
    year, month = divmod(day.year * 12 + day.month - 1 + months_later, 12)
    return date(year, month + 1, 1)


def _month_end(day: date) -> date:
    return day.replace(day=monthrange(day.year, day.month)[1])
