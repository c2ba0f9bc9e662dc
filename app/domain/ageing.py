"""How late money is, in buckets of days past the due date."""

from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from enum import StrEnum
from fractions import Fraction
from itertools import pairwise

from app.domain.rounding import Rounding


@dataclass(frozen=True)
class Bucket:
    key: str
    label: str
    most_days: int | None
    """None for the last, which has no end."""

    def earliest_due(self, as_of: date) -> date:
        return date.min if self.most_days is None else as_of - timedelta(days=self.most_days)


class Scale(StrEnum):
    SHORT = "short"
    LONG = "long"

    @property
    def buckets(self) -> tuple[Bucket, ...]:
        """An invoice is not late on its due date."""
        ends = (0, 14, 30, 60) if self is Scale.SHORT else (0, 30, 60, 90)
        spans = pairwise(ends)
        return (
            Bucket("not_yet_due", "Not yet due", 0),
            *(Bucket(f"days_{after + 1}_{end}", f"{after + 1}–{end} days", end) for after, end in spans),
            Bucket(f"over_{ends[-1]}", f"Over {ends[-1]} days", None),
        )


def days_sales_outstanding(outstanding: int, invoiced: int, days: int) -> Decimal | None:
    """To one decimal. It has no meaning in a period without sales."""
    return tenths(Fraction(outstanding * days, invoiced)) if invoiced > 0 else None


def tenths(exact: Fraction) -> Decimal:
    return Decimal(Rounding.HALF_UP.apply(exact * 10)).scaleb(-1)
