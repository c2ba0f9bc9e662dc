"""The figure that a quote stands for at one place in the text. Its value always comes from the text."""

import tomllib
from dataclasses import dataclass, replace
from enum import Enum
from fractions import Fraction
from functools import cache
from pathlib import Path

from app.domain.quantity import Unit
from app.reading.lexing.clock import clock_reading
from app.reading.lexing.terms import Form, Kind, Term
from app.reading.model.source import Source, within
from app.reading.proposal import Span
from app.reading.vocabulary import phrases, plain


class Role(Enum):
    """The values are told to the model when a quote does not fit."""

    PRICE = "one sum of money"
    PERCENT = "one percentage"
    ADJUSTMENT = "one sum of money or one percentage"
    QUANTITY = "one count or one length of time"
    BREAK = "one length of time"
    TIME = "one time of day"
    MULTIPLIER = 'one number, or words such as "double"'
    TOTAL = "one sum of money or one length of time"
    RANGE_END = "one end of a range"
    CORRECTED = "one figure"


_KINDS = {
    Role.PRICE: (Kind.MONEY, Kind.NUMBER),
    Role.PERCENT: (Kind.PERCENT, Kind.NUMBER),
    Role.ADJUSTMENT: (Kind.MONEY, Kind.PERCENT, Kind.NUMBER),
    Role.QUANTITY: (Kind.DURATION, Kind.NUMBER),
    Role.BREAK: (Kind.DURATION,),
    Role.TIME: (Kind.TIME, Kind.NUMBER),
    Role.MULTIPLIER: (Kind.NUMBER,),
    Role.TOTAL: (Kind.MONEY, Kind.DURATION, Kind.NUMBER),
    Role.RANGE_END: (Kind.MONEY, Kind.PERCENT, Kind.DURATION, Kind.NUMBER),
    Role.CORRECTED: (Kind.MONEY, Kind.PERCENT, Kind.DURATION, Kind.NUMBER, Kind.TIME),
}


@dataclass(frozen=True)
class Figure:
    term: Term
    cut_from: Term | None = None
    """The longer term that the lexer saw here, when it had the whole text."""


def figure_at(source: Source, place: Span, role: Role) -> Figure | None:
    touched = source.touched(place)
    cut = [term for term in touched if not within(term.span, place)]
    if not cut and (term := _stand_in(source, place, role) or _the_one(touched, role)):
        return Figure(term)
    alone = _the_one(source.lexed_alone(place), role)
    whole = _the_one(touched, role)
    if whole and _stands_for(source, place, alone, whole):
        return Figure(whole)
    alone = alone or _stand_in(source, place, role)
    return Figure(alone, next((term for term in cut if term.is_figure), cut[0] if cut else None)) if alone else None


def fits(term: Term, role: Role) -> bool:
    return term.kind in _KINDS[role] and (role is not Role.TIME or clock_reading(term) is not None)


def _the_one(terms: list[Term], role: Role) -> Term | None:
    if role in (Role.QUANTITY, Role.BREAK):
        terms = [_as_length(term) for term in terms]
    fitting = [term for term in terms if fits(term, role)]
    return fitting[0] if len(fitting) == 1 else None


def _as_length(term: Term) -> Term:
    """The 1:30 of a timesheet."""
    is_length = term.kind is Kind.TIME and Form.CLOCK in term.forms
    return replace(term, kind=Kind.DURATION, unit=Unit.HOURS) if is_length else term


def _stands_for(source: Source, place: Span, alone: Term | None, whole: Term) -> bool:
    """Whether only a sign or a unit was left off: "130" for "$130/hr", "90" for "90 min"."""
    if whole.upto or alone is None:
        return False
    if whole.kind in (Kind.DURATION, Kind.TIME) and all(within(each, place) for each in source.numerals(whole.span)):
        return True
    return whole.value in (alone.value, alone.other) and Form.CLOCK not in whole.forms


def _stand_in(source: Source, place: Span, role: Role) -> Term | None:
    """A number that is said without a numeral: "a pair", "double", or the days "Mon, Tue and Thu"."""
    said = "".join(plain(token.text) for token in source.tokens(place))
    value = _number_words().get(role.name.lower(), {}).get(said)
    term = Term(Kind.NUMBER, *place, source.words(place), "#", forms=frozenset({Form.IMPLIED}))
    if value:
        return replace(term, value=value)
    terms = source.touched(place)
    days = [each.when for each in terms if each.when]
    weekdays = [day for day in days if day.day is None]
    # "Monday, March 2" is one day, so names and dates are not counted together.
    if role is Role.QUANTITY and len(weekdays) in (0, len(days)) and not any(each.is_figure for each in terms):
        return replace(term, value=Fraction(len(days))) if len(days) > 1 or weekdays else None
    return None


@cache
def _number_words() -> dict[str, dict[str, Fraction]]:
    tables = tomllib.loads(Path(__file__).with_name("number_words.toml").read_text("utf-8"))
    return {
        role: {"".join(phrase): Fraction(value) for value, listing in table.items() for phrase in phrases(listing)}
        for role, table in tables.items()
    }
