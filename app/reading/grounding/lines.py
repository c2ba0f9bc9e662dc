"""A line's quantity and rate from its figures."""

from decimal import Decimal
from fractions import Fraction
from math import prod

from app.domain.bill import Line
from app.domain.quantity import Unit
from app.reading.grounding.inquiry import Inquiry
from app.reading.lexing.rates import EACH, TIME_UNITS
from app.reading.lexing.terms import Form, Kind, Term
from app.reading.proposal import Choice
from app.reading.roles import LineReading, Pricing

_DROP = Choice("Leave it off", "drop")


def exact_decimal(value: Fraction) -> Decimal:
    return Decimal(value.numerator) / Decimal(value.denominator)


def is_billed(line: LineReading, inquiry: Inquiry) -> bool:
    if not line.unsure or line.price is None:
        return True
    what = f" for {_spoken(line)}" if line.description.text else ""
    question = f"Is {inquiry.quote(line.price.span)}{what} billed?"
    return inquiry.choose("billed", question, line.price.span, [Choice("Yes", "yes"), Choice("No", "no")]) == "yes"


def ground_line(line: LineReading, inquiry: Inquiry, *, alone: bool) -> Line | None:
    """None while a figure is missing, or if the user left the line off."""
    if line.price and line.price.kind is Kind.PERCENT:
        percent = inquiry.value_of(line.price, "percentage")
        return (
            None
            if percent is None
            else Line(_title(line, "Fee"), Fraction(1), Unit.FLAT, Decimal(0), fee_percent=exact_decimal(percent))
        )
    rate = _rate(line, inquiry, alone=alone)
    if rate is None:
        return None
    if line.pricing is Pricing.UNCLEAR and not _settle_pricing(line, inquiry):
        return None
    counted = line.pricing is Pricing.RATE or (line.pricing is Pricing.FREE and line.factors)
    quantity = _quantity(line, inquiry) if counted else Fraction(1)
    if quantity is None:
        return None
    unit = _unit(line) if counted else Unit.FLAT
    if line.price and counted and line.price.per == "minutes" and line.factors and line.factors[0].unit is Unit.HOURS:
        quantity, unit, line.unit_name = quantity * 60, Unit.ITEMS, "minutes"
    if line.price and counted and line.price.per_size != 1:
        quantity, unit, line.unit_name = quantity / line.price.per_size, Unit.ITEMS, ""
    rate *= (line.uplift.value if line.uplift else 1) * (-1 if line.credit else 1)
    name = line.unit_name[:30] if unit is Unit.ITEMS else ""
    return Line(
        _title(line, _FALLBACK.get(line.price.per if line.price else "", "Services")),
        quantity,
        unit,
        exact_decimal(rate),
        name,
    )


_FALLBACK = {"mile": "Mileage", "km": "Mileage"}


def _title(line: LineReading, fallback: str) -> str:
    text = line.description.text.strip()
    if not text:
        return "Mileage" if line.unit_name in ("mi", "miles", "km") else fallback
    first = text.split()[0]
    return text[0].upper() + text[1:] if first.islower() else text


def _spoken(line: LineReading) -> str:
    return f"“{line.description.text}”" if line.description.text else "this"


def _rate(line: LineReading, inquiry: Inquiry, *, alone: bool) -> Fraction | None:
    if line.pricing is Pricing.FREE:
        return Fraction(0)
    if line.price:
        return inquiry.value_of(line.price, "price")
    span = line.factors[0].span if line.factors else line.description.span
    if line.factors:
        unit = _unit(line)
        each = "Price each" if unit is Unit.ITEMS else f"Rate per {unit.removesuffix('s')}"
        what = (
            " of ".join(part for part in (inquiry.quote(line.factors[0].span), line.description.text) if part)
            if unit is not Unit.ITEMS
            else f"{inquiry.quote(line.factors[0].span)} {line.unit_name or line.description.text}".strip()
        )
        question = f"What is the {each.lower()} for “{what}”?"
    else:
        each, question = "Price", f"What is the price for {_spoken(line)}?"
    answer = inquiry.ask("price", question, span, [] if alone else [_DROP], blank=each)
    return answer.value if isinstance(answer, Term) else None


def _settle_pricing(line: LineReading, inquiry: Inquiry) -> bool:
    assert line.price is not None
    unit = _unit(line)
    each = "each" if unit is Unit.ITEMS else f"per {unit.removesuffix('s')}"
    question = (
        f"Is {inquiry.quote(line.price.span)} the price {each}, or for all of “{inquiry.quote(line.factors[0].span)}”?"
    )
    answer = inquiry.choose(
        "each", question, line.price.span, [Choice(each.capitalize(), "each"), Choice("For all of it", "all")]
    )
    if answer:
        line.pricing = Pricing.RATE if answer == "each" else Pricing.LUMP
    return answer is not None


def _quantity(line: LineReading, inquiry: Inquiry) -> Fraction | None:
    if not line.factors:
        if line.price is None:
            return Fraction(1)
        things = _things(line.price.per)
        question = f"How many {things} at {inquiry.quote(line.price.span)}?".replace("  ", " ")
        answer = inquiry.ask(
            "quantity", question, line.price.span, [Choice("1", "1")], blank=things.capitalize() or "Quantity"
        )
        return answer.value if isinstance(answer, Term) else None
    values = [inquiry.value_of(factor, "quantity") for factor in line.factors]
    known = [value for value in values if value is not None]
    if len(known) < len(values):
        return None
    return (known[0] - sum(pause.value for pause in line.breaks)) * prod(known[1:])


def _things(per: str) -> str:
    return (
        per
        if per in TIME_UNITS
        else ""
        if per in ("", EACH)
        else {"person": "people", "foot": "feet"}.get(per, f"{per}s")
    )


def _unit(line: LineReading) -> Unit:
    per = line.price.per if line.price else ""
    if line.factors and line.factors[0].unit:
        return line.factors[0].unit
    if per in TIME_UNITS[1:]:
        return Unit(per)
    if line.factors and Form.CLOCK in line.factors[0].forms:
        return Unit.HOURS
    return line.unit if line.unit and line.unit is not Unit.FLAT else Unit.ITEMS
