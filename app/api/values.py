"""The types of single values in a request. No figure ever passes through a float."""

import re
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator, PlainValidator

from app.domain.errors import InvalidInput
from app.domain.quantity import parse_quantity

_DECIMAL = re.compile(r"-?(\d{1,20}(\.\d{0,20})?|\.\d{1,20})", re.ASCII)
_ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d", re.ASCII)


@dataclass(frozen=True)
class SumOrPercent:
    figure: Decimal
    is_percent: bool


def _written(value: object) -> str:
    return f"{value:f}" if isinstance(value, Decimal) else str(value).strip()


def _figure(value: object) -> Decimal:
    if not _DECIMAL.fullmatch(written := _written(value)):
        raise ValueError("Write a plain decimal such as 1250.50, with no currency sign or thousands separator")
    figure = Decimal(written)
    return figure or abs(figure)


def _sum_or_percent(value: object) -> SumOrPercent:
    written = _written(value)
    return SumOrPercent(_figure(written.removesuffix("%")), written.endswith("%"))


def _percent(value: object) -> Decimal:
    return _sum_or_percent(value).figure


def _tax_rate(value: object) -> Decimal:
    rate = _sum_or_percent(value)
    if 0 < rate.figure < 1 and not rate.is_percent:
        hundredfold = (rate.figure * 100).normalize()
        raise ValueError(f"That can be read two ways. Write “{hundredfold:f}%” or “{rate.figure:f}%”")
    return rate.figure


def _quantity(value: object) -> Fraction:
    try:
        return parse_quantity(_written(value))
    except InvalidInput as error:
        raise ValueError(str(error).removesuffix(".")) from None


def _day(value: object) -> date:
    if not isinstance(value, str) or not _ISO_DATE.fullmatch(value):
        raise ValueError("Write a date such as 2026-04-01")
    return date.fromisoformat(value)


def _text(value: Any) -> Any:
    """Null clears a text, and a postcode or a PO number may come as a number."""
    return "" if value is None else str(value) if type(value) is int else value


def _not_boolean(value: Any) -> Any:
    if isinstance(value, bool):
        raise ValueError("Write a whole number")
    return value


Figure = Annotated[Decimal, PlainValidator(_figure, json_schema_input_type=str | float)]
Percent = Annotated[Decimal, PlainValidator(_percent, json_schema_input_type=str | float)]
TaxRate = Annotated[Decimal, PlainValidator(_tax_rate, json_schema_input_type=str | float)]
"""Elsewhere a "rate" of 0.2 often means 20%, so under this name a bare figure below 1 is refused."""
FigureOrPercent = Annotated[SumOrPercent, PlainValidator(_sum_or_percent, json_schema_input_type=str | float)]
Quantity = Annotated[Fraction, PlainValidator(_quantity, json_schema_input_type=str | float)]
Day = Annotated[date, PlainValidator(_day, json_schema_input_type=date)]
Whole = Annotated[int, BeforeValidator(_not_boolean)]
Text = Annotated[str, BeforeValidator(_text, json_schema_input_type=str | int | None)]
Code = Annotated[Text, AfterValidator(lambda code: code.strip().upper())]
