"""When payment is due."""

from dataclasses import dataclass
from datetime import date, timedelta

from app.domain.errors import InvalidInput

DEFAULT_DAYS = 30
MAX_DAYS = 3650


def check_date(field: str, day: date | None) -> None:
    if day is not None and not 1990 <= day.year <= 2199:
        raise InvalidInput(field, f"{day.isoformat()} is not a likely date. Please check the year.")


def check_days(field: str, days: int | None) -> None:
    if days is not None and not 0 <= days <= MAX_DAYS:
        raise InvalidInput(field, f"A payment term is between 0 and {MAX_DAYS:,} days.")


@dataclass(frozen=True)
class Terms:
    """A number of days, counted from the day of issue, or a date that stays whenever the invoice is issued."""

    days: int | None = DEFAULT_DAYS
    fixed_date: date | None = None

    def __post_init__(self) -> None:
        if (self.days is None) == (self.fixed_date is None):
            raise InvalidInput("due", "Give either a due date or a number of days.")
        check_days("due", self.days)
        check_date("due", self.fixed_date)

    @classmethod
    def on(cls, day: date) -> "Terms":
        return cls(days=None, fixed_date=day)

    def due_date(self, invoice_date: date) -> date:
        return self.fixed_date or invoice_date + timedelta(days=self.days or 0)
