"""What is for sale, and the plan that a subscription pays for."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from app.domain.plans import Plan

# Past due is a failed renewal that is still being retried. A status that is not named here pays for nothing.
_PAYING = ("active", "trialing", "past_due")
_OVER = ("canceled", "incomplete_expired")


class Interval(StrEnum):
    MONTH = "month"
    YEAR = "year"


@dataclass(frozen=True)
class Offer:
    plan: Plan
    interval: Interval

    @property
    def dollars(self) -> int:
        return self.plan.dollars_a_year if self.interval is Interval.YEAR else self.plan.dollars_a_month

    @property
    def key(self) -> str:
        return f"{self.plan}_{self.interval}ly"

    def __str__(self) -> str:
        return f"{self.plan.title()} at ${self.dollars} a {self.interval}"


PAID_PLANS = (Plan.PRO, Plan.TEAM)
OFFERS = tuple(Offer(plan, interval) for plan in PAID_PLANS for interval in Interval)


@dataclass(frozen=True)
class Subscription:
    id: str
    plan: Plan
    status: str
    started_at: datetime
    period_ends_at: datetime
    interval: Interval | None = None
    """None for a price of the host's own that is neither monthly nor yearly."""
    ends_at: datetime | None = None
    """When it will end, if it has been cancelled ahead; or when it did."""

    @property
    def paid_plan(self) -> Plan | None:
        return self.plan if self.status in _PAYING else None

    @property
    def is_over(self) -> bool:
        """Until it is, it can still charge, so a second one must not be sold."""
        return self.status in _OVER


def foremost(subscriptions: Iterable[Subscription]) -> Subscription | None:
    """The one that counts: it pays for the most, or else can still be revived, or else is the latest."""
    return max(
        subscriptions,
        key=lambda each: ((each.paid_plan or Plan.FREE).rank, not each.is_over, each.started_at),
        default=None,
    )
