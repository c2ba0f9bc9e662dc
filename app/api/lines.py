"""Lines and taxes, from a request's fields."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from app.api.schemas import LineFields, TaxedFields
from app.domain.bill import Line, Tax
from app.domain.errors import InvalidInput
from app.domain.quantity import Unit, as_decimal, is_decimal

_UNITS = {
    **{word: unit for unit in Unit for word in (unit.value, unit.removesuffix("s"))},
    **dict.fromkeys(("h", "hr", "hrs"), Unit.HOURS),
}


def lines_from(given: list[LineFields], stored: tuple[Line, ...]) -> tuple[Line, ...]:
    # 1/7 is read back as 0.1428571429. Posted again, it is still 1/7.
    exact = {Fraction(as_decimal(line.quantity)): line.quantity for line in stored if not is_decimal(line.quantity)}
    lines = []
    for index, fields in enumerate(given):
        with within(f"lines.{index}"):
            line = _line(fields)
        lines.append(replace(line, quantity=exact[line.quantity]) if line.quantity in exact else line)
    return _still_booked(lines, given, stored)


def taxes_from(fields: TaxedFields, before: tuple[Tax, ...] = ()) -> tuple[Tax, ...] | None:
    """None if neither key has a value. `tax_rate` stands for one tax, and keeps the name of the one before it."""
    listed = tuple(Tax(tax.name, tax.percent or tax.rate or Decimal(0)) for tax in fields.taxes or ())
    if fields.tax_rate is None:
        return None if fields.taxes is None else listed
    if listed and listed != before:
        raise InvalidInput("tax_rate", "Give either taxes or tax_rate, not both.")
    return (Tax(before[0].name if len(before) == 1 else "Tax", fields.tax_rate),) if fields.tax_rate else ()


def _line(fields: LineFields) -> Line:
    quantity = Fraction(1) if fields.quantity is None else fields.quantity
    if fields.fee_percent is not None and quantity != 1:
        raise InvalidInput("quantity", "A percentage fee is charged once, so its quantity is 1.")
    unit, unit_name = _unit(fields, quantity)
    rate = _rate(fields, quantity)
    line = Line(fields.description, quantity, unit, rate, unit_name, taxes_from(fields), fields.fee_percent)
    return _marked(line, fields, fields.expense, fields.booking_id)


def _marked(line: Line, fields: LineFields, expense: bool, booking_id: str) -> Line:
    untaxed = expense and not fields.names("taxes", "tax_rate")
    return replace(line, expense=expense, booking_id=booking_id, taxes=() if untaxed else line.taxes)


def _still_booked(lines: list[Line], given: list[LineFields], stored: tuple[Line, ...]) -> tuple[Line, ...]:
    """A caller that knows nothing of bookings must not cut a talent's earnings loose by sending the lines again."""
    left, unknown = list(stored), []
    for index in sorted(range(len(lines)), key=lambda index: not given[index].names("booking_id")):
        line, fields = lines[index], given[index]
        if fields.names("booking_id") and line.booking_id:
            same = [old for old in left if old.booking_id == line.booking_id]
            same.sort(key=lambda old: (old.description != line.description, old.expense != line.expense))
        else:
            same = [old for old in left if old.description == line.description]
        if same:
            left.remove(old := same[0])
            kept = {"expense": old.expense, "booking_id": old.booking_id} | fields.named("expense", "booking_id")
            lines[index] = _marked(line, fields, bool(kept["expense"]), str(kept["booking_id"]))
        elif not fields.names("booking_id"):
            unknown.append(index)
    if unknown and (lost := next((old for old in left if old.booking_id), None)):
        question = f"Is this the booked line “{lost.description[:60]}”? Give its booking_id, or null if it is not."
        raise InvalidInput(f"lines.{unknown[0]}.booking_id", question)
    return tuple(lines)


def _unit(fields: LineFields, quantity: Fraction) -> tuple[Unit, str]:
    word = fields.unit.strip()
    if not word:
        return Unit.FLAT if quantity == 1 and not fields.unit_name else Unit.ITEMS, fields.unit_name
    if word.lower() in _UNITS:
        return _UNITS[word.lower()], fields.unit_name
    return Unit.ITEMS, fields.unit_name or word


def _rate(fields: LineFields, quantity: Fraction) -> Decimal:
    if fields.fee_percent is not None:
        return Decimal(0)
    if fields.rate is not None:
        return fields.rate
    if fields.amount is not None and quantity == 1:
        return fields.amount
    raise InvalidInput("rate", f"What is the rate for “{fields.description[:60]}”?")


@contextmanager
def within(path: str) -> Iterator[None]:
    try:
        yield
    except InvalidInput as error:
        raise InvalidInput(f"{path}.{error.field}", str(error)) from None
