"""The two rules for a figure that falls exactly between two minor units."""

from enum import StrEnum
from fractions import Fraction
from math import floor

EU = frozenset("AT BE BG CY CZ DE DK EE ES FI FR GR HR HU IE IT LT LU LV MT NL PL PT RO SE SI SK".split())
_HALF_UP_COUNTRIES = EU | {"GB", "CA", "AU", "NZ"}


class Rounding(StrEnum):
    HALF_EVEN = "half_even"
    HALF_UP = "half_up"

    @classmethod
    def usual_in(cls, country: str) -> "Rounding":
        return cls.HALF_UP if country in _HALF_UP_COUNTRIES else cls.HALF_EVEN

    def apply(self, exact: Fraction) -> int:
        if self is Rounding.HALF_EVEN:
            return round(exact)
        # Away from zero, so that a negative line mirrors its positive.
        whole = floor(abs(exact) + Fraction(1, 2))
        return -whole if exact < 0 else whole
