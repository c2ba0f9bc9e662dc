"""Plans and the monthly quota of new invoices."""

from dataclasses import dataclass
from datetime import UTC, date, datetime
from enum import StrEnum

FREE_INVOICES_A_MONTH = 5
MONTHS_BILLED_A_YEAR = 10


class Plan(StrEnum):
    FREE = "free"
    PRO = "pro"
    TEAM = "team"

    @property
    def rank(self) -> int:
        """A plan includes everything in those of lower rank."""
        return list(Plan).index(self)

    @property
    def dollars_a_month(self) -> int:
        return {Plan.FREE: 0, Plan.PRO: 9, Plan.TEAM: 29}[self]

    @property
    def dollars_a_year(self) -> int:
        return self.dollars_a_month * MONTHS_BILLED_A_YEAR

    @property
    def invoices_a_month(self) -> int | None:
        return FREE_INVOICES_A_MONTH if self is Plan.FREE else None


@dataclass(frozen=True)
class Quota:
    plan: Plan
    month: date
    used: int

    @property
    def left(self) -> int | None:
        limit = self.plan.invoices_a_month
        return None if limit is None else max(0, limit - self.used)

    @property
    def resets_on(self) -> date:
        return date(self.month.year + self.month.month // 12, self.month.month % 12 + 1, 1)


def quota_month(now: datetime) -> date:
    """The first day of the calendar month in UTC, whatever the account's time zone."""
    return now.astimezone(UTC).date().replace(day=1)
