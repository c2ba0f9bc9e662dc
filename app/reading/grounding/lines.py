"""A line's quantity and rate from its figures."""

import re
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from math import prod

from app.domain.bill import Line
from app.domain.quantity import Unit
from app.reading.grounding.inquiry import Blank, Inquiry, written
from app.reading.lexing.rates import EACH, TIME_UNITS
from app.reading.lexing.terms import Form, Kind, Term
from app.reading.proposal import Choice, Span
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


def ground_line(line: LineReading, inquiry: Inquiry) -> Line | None:
    """None while a figure is in question."""
    price = line.price if line.pricing is not Pricing.FREE else None
    rate = inquiry.value_of(price, "price") if price else Fraction(0)
    if rate is None or (line.pricing is Pricing.UNCLEAR and not _settle_pricing(line, inquiry)):
        return None
    if price and price.kind is Kind.PERCENT:
        return Line(_title(line, "Fee"), Fraction(1), Unit.FLAT, Decimal(0), fee_percent=exact_decimal(rate))
    rate *= (line.uplift.value if line.uplift else 1) * (-1 if line.credit else 1)
    if line.pricing is Pricing.LUMP or (line.pricing is Pricing.FREE and not line.factors):
        return Line(_title(line, "Services"), Fraction(1), Unit.FLAT, exact_decimal(rate))
    quantity = _quantity(line, inquiry)
    if quantity is None:
        return None
    quantity, unit, name = _as_priced(line, quantity)
    by_distance = price is not None and (price.per in ("mile", "km") or name in ("mi", "miles", "km"))
    return Line(_title(line, "Mileage" if by_distance else "Services"), quantity, unit, exact_decimal(rate), name[:30])


def _as_priced(line: LineReading, quantity: Fraction) -> tuple[Fraction, Unit, str]:
    """The quantity in the unit that the rate is for: minutes, or thousands of words."""
    unit, price = _unit(line), line.price
    if price and price.per == "minutes" and unit is Unit.HOURS:
        return quantity * 60, Unit.ITEMS, "minutes"
    if price and price.per_size != 1:
        size = (
            f"{written(price.per_size * 60)} minutes"
            if unit is Unit.HOURS
            else f"{written(price.per_size)} {_things(price.per)}"
        )
        return quantity / price.per_size, Unit.ITEMS, f"× {size}"
    return quantity, unit, line.unit_name if unit is Unit.ITEMS else ""


def _title(line: LineReading, fallback: str) -> str:
    text = line.description.text.strip() or fallback
    return text[0].upper() + text[1:] if text.split()[0].islower() else text


def _spoken(line: LineReading) -> str:
    return f"“{line.description.text}”" if line.description.text else "this"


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
    if line.price and not line.factors:
        things = _things(line.price.per)
        question = " ".join(f"How many {things} at {inquiry.quote(line.price.span)}?".split())
        blank = Blank(things.capitalize() or "Quantity", Kind.DURATION, _unit(line))
        answer = inquiry.ask("quantity", question, line.price.span, [Choice("1", "1")], blank)
        return answer.value if isinstance(answer, Term) else None
    values = [inquiry.value_of(factor, "quantity") for factor in line.factors]
    known = [value for value in values if value is not None]
    if len(known) < len(values):
        return None
    return (known[0] - sum(pause.value for pause in line.breaks)) * prod(known[1:])


def _things(per: str) -> str:
    if per in ("", EACH, *TIME_UNITS):
        return per.replace(EACH, "")
    if per.endswith(("s", "x", "ch", "sh")):
        return f"{per}es"
    return {"person": "people", "foot": "feet", "child": "children"}.get(
        per, re.sub(r"(?<=[^aeiou])y$", "ie", per) + "s"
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


def ask_for_prices(lines: list[LineReading], inquiry: Inquiry) -> list[LineReading]:
    """The lines that have a price. A typed one is kept as a figure, so that its currency counts like any other."""
    for line in lines:
        if line.price is None and line.pricing is not Pricing.FREE:
            question, blank = _price_question(line, inquiry)
            span = line.factors[0].span if line.factors else line.description.span
            answer = inquiry.ask("price", question, span, [_DROP] if len(lines) > 1 else [], blank)
            if isinstance(answer, Term):
                line.price = replace(answer, per="", origin=span or Span(0, 0))
                line.pricing = Pricing.RATE if line.factors else Pricing.LUMP
    return [line for line in lines if line.price or line.pricing is Pricing.FREE]


def _price_question(line: LineReading, inquiry: Inquiry) -> tuple[str, Blank]:
    if not line.factors:
        return f"What is the price for {_spoken(line)}?", Blank("Price", Kind.MONEY, Unit.FLAT)
    unit, counted = _unit(line), inquiry.quote(line.factors[0].span)
    if unit is Unit.ITEMS:
        label, what = "Price each", f"{counted} {line.unit_name or line.description.text}".strip()
    else:
        label, what = f"Rate per {unit.removesuffix('s')}", " of ".join(filter(None, (counted, line.description.text)))
    return f"What is the {label.lower()} for “{what}”?", Blank(label, Kind.MONEY, unit)
