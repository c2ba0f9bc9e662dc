"""Exact quantities: 50 minutes is 5/6 of an hour, written 0:50."""

import re
from decimal import Decimal
from enum import StrEnum
from fractions import Fraction

from app.domain.errors import InvalidInput

_PLACES = 10
_CLOCK = re.compile(r"(-?)(\d{1,12}):([0-5]\d)(?::([0-5]\d))?")
_PLAIN = re.compile(r"-?(\d{1,12}(\.\d{0,16})?|\.\d{1,16}|\d{1,18}/[1-9]\d{0,5})")


class Unit(StrEnum):
    HOURS = "hours"
    DAYS = "days"
    WEEKS = "weeks"
    MONTHS = "months"
    ITEMS = "items"
    FLAT = "flat"


def parse_quantity(text: str, field: str = "quantity") -> Fraction:
    """Read `2.5`, `0:50` or `1/3`, and whatever `as_decimal` wrote."""
    text = text.strip()
    if clock := _CLOCK.fullmatch(text):
        sign, hours, minutes, seconds = clock.groups()
        time = int(hours) + Fraction(int(minutes), 60) + Fraction(int(seconds or 0), 3600)
        return -time if sign else time
    if not _PLAIN.fullmatch(text):
        raise InvalidInput(field, f"“{text[:30]}” is not a quantity. Write it like 3, 2.5 or 0:50.")
    quantity = Fraction(text)
    whole_seconds = Fraction(round(quantity * 3600), 3600)
    if abs(quantity - whole_seconds) < Fraction(1, 10**_PLACES):
        return whole_seconds
    if "." in text and not is_decimal(quantity):
        raise InvalidInput(field, f"A quantity has {_PLACES} decimals at most. Round it, or write it like 1/7.")
    return quantity


def as_decimal(quantity: Fraction) -> Decimal:
    """The quantity for programs: exact where a decimal can be, else to ten places."""
    return Decimal(f"{Decimal(round(quantity * 10**_PLACES)).scaleb(-_PLACES).normalize():f}")


def is_decimal(quantity: Fraction) -> bool:
    return bool(10**_PLACES % quantity.denominator == 0)


def write_quantity(quantity: Fraction, unit: Unit) -> str:
    """The quantity for people, always exact, so that it multiplies out to the printed amount."""
    if is_decimal(quantity):
        return f"{as_decimal(quantity):f}"
    if unit is not Unit.HOURS or 3600 % quantity.denominator:
        return str(quantity)
    minutes, seconds = divmod(int(abs(quantity) * 3600), 60)
    clock = f"{'-' if quantity < 0 else ''}{minutes // 60}:{minutes % 60:02}"
    return f"{clock}:{seconds:02}" if seconds else clock
