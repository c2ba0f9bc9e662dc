"""What was agreed with a client: how work is billed, at which rates, and up to what."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import StrEnum
from fractions import Fraction

from app.domain.currency import decimals_of
from app.domain.errors import InvalidInput, check_text
from app.domain.money import check_figure, to_minor
from app.domain.periods import Period, month_start
from app.domain.terms import check_date

MAX_RATES = 500


class Basis(StrEnum):
    TIME = "time"
    FIXED_FEE = "fixed_fee"
    RETAINER = "retainer"


class Grouping(StrEnum):
    PROJECT = "project"
    PERSON = "person"
    DAY = "day"


def plain(name: str) -> str:
    """Names in a timesheet are the same whatever their case and spacing."""
    return " ".join(name.casefold().split())


@dataclass(frozen=True)
class Rate:
    hourly: Decimal
    who: str = ""
    """A person or a role. Empty makes it the default."""
    since: date | None = None

    def __post_init__(self) -> None:
        check_figure("rate", self.hourly)
        check_text("who", self.who, 200)
        check_date("since", self.since)
        if not 0 <= self.hourly < 10**10:
            raise InvalidInput("rate", "An hourly rate is between zero and ten billion.")


@dataclass(frozen=True)
class Cap:
    hours: Fraction | None = None
    amount: Decimal | None = None
    monthly: bool = False

    def __post_init__(self) -> None:
        if (self.hours is None) == (self.amount is None):
            raise InvalidInput("cap", "A cap is either hours or a sum.")
        if self.limit <= 0:
            raise InvalidInput("cap", "A cap is more than zero. Leave it out to have none.")

    @property
    def limit(self) -> Fraction:
        return Fraction(self.hours or self.amount or 0)

    def weight(self, rate: Decimal | None) -> Fraction:
        """How much of the cap an hour takes."""
        return Fraction(1) if self.hours else Fraction(rate or 0)

    def span(self, day: date) -> date | None:
        return month_start(day) if self.monthly else None


@dataclass(frozen=True)
class Agreement:
    currency: str
    basis: Basis = Basis.TIME
    project: str = ""
    """With one, the engagement takes only that project's time."""
    rates: tuple[Rate, ...] = ()
    roles: tuple[tuple[str, str], ...] = ()
    """Each a person and their role."""
    fee: Decimal | None = None
    starts_on: date | None = None
    ends_on: date | None = None
    cap: Cap | None = None
    grouping: Grouping = Grouping.PROJECT
    with_timesheet: bool = False
    closes_monthly: bool = False

    def __post_init__(self) -> None:
        decimals_of(self.currency)
        check_text("project", self.project, 200)
        check_text("roles", "".join(person + role for person, role in self.roles), 20_000)
        check_date("starts_on", self.starts_on)
        check_date("ends_on", self.ends_on)
        if len(self.rates) > MAX_RATES:
            raise InvalidInput("rates", f"An engagement holds {MAX_RATES} rates at most.")
        if len({(plain(rate.who), rate.since) for rate in self.rates}) < len(self.rates):
            raise InvalidInput("rates", "Two rates are for the same person from the same day.")
        if len({plain(person) for person, _ in self.roles}) < len(self.roles):
            raise InvalidInput("roles", "A person has one role, but one is listed twice.")
        if self.cap and self.cap.amount:
            to_minor(self.cap.amount, self.currency, "cap")
        if self.basis is not Basis.TIME:
            self._check_fee()

    def _check_fee(self) -> None:
        if self.fee is None or to_minor(self.fee, self.currency, "fee") <= 0:
            raise InvalidInput("fee", "A fixed fee or a retainer needs a fee of more than zero.")
        if self.starts_on is None:
            raise InvalidInput("starts_on", "Give the day from which the fee can be billed.")
        if self.ends_on and self.ends_on < self.starts_on:
            raise InvalidInput("ends_on", "The engagement ends before it starts.")
        if self.cap and self.cap.amount:
            raise InvalidInput("cap", "The fee already sets the sum. Give the cap in hours.")

    def rate_on(self, day: date, person: str) -> Decimal | None:
        """The person's own, or else their role's, or else the default. Time under a fee has none."""
        if self.basis is not Basis.TIME:
            return None
        roles = [plain(role) for name, role in self.roles if plain(name) == plain(person)]
        for who in (plain(person), *roles, ""):
            if in_force := [rate for rate in self.rates if plain(rate.who) == who and (rate.since or day) <= day]:
                return max(in_force, key=lambda rate: rate.since or date.min).hourly
        return None

    def fee_months(self, first: date | None, last: date) -> list[date]:
        """The months whose fee can be billed in a period. A fixed fee has one, and stays due from its start."""
        if self.basis is Basis.TIME or self.starts_on is None or last < self.starts_on:
            return []
        if self.basis is Basis.FIXED_FEE:
            return [month_start(self.starts_on)]
        start, end = max(first or date.min, self.starts_on), min(last, self.ends_on or last)
        return [month_start(month.first) for month in Period(start, end).months()] if start <= end else []
