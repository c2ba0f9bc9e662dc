"""A line's reading from its quotes. A figure that fails its check is left missing, so the user is asked for it."""

import re
from dataclasses import replace

from app.domain.quantity import Unit
from app.reading.lexing.clock import hours_between
from app.reading.lexing.rates import EACH, TIME_UNITS
from app.reading.lexing.terms import Form, Kind, Term
from app.reading.model.answer import LineAnswer
from app.reading.model.claims import Claims
from app.reading.model.figures import Role
from app.reading.model.source import within
from app.reading.proposal import Span
from app.reading.roles import LineReading, Pricing, Words

_LONGEST_DESCRIPTION = 200
_PRICING = {"per_unit": Pricing.RATE, "unclear": Pricing.UNCLEAR}
_DIGITS = re.compile(r"\d+(?:[.,]\d+)*")


def read_line(said: LineAnswer, claims: Claims) -> LineReading:
    """Its description is the text's own words, for use in questions. `wording` gives the one to print."""
    work = claims.words(said.work)
    near = work.span.start if work and work.span else 0
    line = LineReading(description=work or Words(""), pricing=_PRICING.get(said.pricing, Pricing.LUMP))
    line.factors = _factors(said, claims, near)
    if said.pricing == "free":
        line.pricing = Pricing.FREE if _is_free(said, claims, near) else Pricing.LUMP
    elif said.pricing == "percent_fee":
        line.price = as_percent(claims.figure(said.price, Role.PERCENT, near))
    else:
        line.price = claims.figure(said.price, Role.PRICE, near, shared=said.pricing != "lump_sum")
    line.breaks = [term for quote in said.breaks if (term := claims.figure(quote, Role.BREAK, near, shared=True))]
    line.uplift = claims.figure(said.multiplier, Role.MULTIPLIER, near, shared=True)
    line.stated_amount = claims.figure(said.stated_amount, Role.PRICE, near)
    line.credit = said.credit or any(Form.NEGATIVE in term.forms for term in (line.price, *line.factors) if term)
    line.unit_name = (claims.words(said.counted, near) or Words("")).text
    return line


def wording(said: LineAnswer, line: LineReading, claims: Claims) -> str:
    description = " ".join(said.description.split())
    invented = set(_DIGITS.findall(description)) - set(_DIGITS.findall(claims.source.text))
    if invented:
        claims.faults.append(f'The description "{description[:100]}" has digits that the text lacks.')
    fit = not invented and description.isprintable() and 0 < len(description) <= _LONGEST_DESCRIPTION
    return description if fit and line.description.text else line.description.text


def as_percent(term: Term | None) -> Term | None:
    if term:
        term.kind = Kind.PERCENT
    return term


def _is_free(said: LineAnswer, claims: Claims, near: int) -> bool:
    if not said.price:
        claims.faults.append("A free line needs, as its price, the words that say it is free.")
    words = claims.words(said.price, near)
    if words is None or words.span is None:
        return False
    claims.set_aside += [term.span for term in claims.source.touched(words.span) if term.is_figure and not term.value]
    return True


def _factors(said: LineAnswer, claims: Claims, near: int) -> list[Term]:
    """All of them or none: a product that lacks a factor would look complete."""
    found = [_shift(said, claims, near)] if said.start or said.end else []
    found += [claims.figure(quote, Role.QUANTITY, near, shared=True) for quote in said.quantity]
    factors = {term.span: term for term in found if term}
    if None not in found and len(factors) < len(found):
        claims.faults.append("One figure is used twice in a line's quantity.")
    return list(factors.values()) if len(factors) == len(found) else []


def _shift(said: LineAnswer, claims: Claims, near: int) -> Term | None:
    start = claims.figure(said.start, Role.TIME, near, shared=True)
    end = claims.figure(said.end, Role.TIME, start.end if start else near, shared=True)
    if start is None or end is None:
        return None
    span = Span(min(start.start, end.start), max(start.end, end.end))
    for whole in claims.source.touched(span):
        # The lexer saw the "pm" even if the quotes left it off.
        if whole.kind is Kind.DURATION and Form.CLOCK in whole.forms and within(span, whole.span):
            return replace(whole)
    hours = hours_between(start, end)
    if hours is None:
        return None
    clock = frozenset({Form.CLOCK})
    return Term(Kind.DURATION, *span, claims.source.words(span), "#", value=hours, unit=Unit.HOURS, forms=clock)


def settle_units(said: LineAnswer, line: LineReading) -> None:
    """Where the model and the text's own units differ, the text wins, or the user is asked."""
    per = line.price.per if line.price else ""
    if line.factors:
        _give_unit(line.factors, said.unit, per)
        wanted = "hours" if per == "minutes" else per if per in TIME_UNITS else said.unit
        line.factors.sort(key=lambda factor: factor.unit != wanted)
        if per in TIME_UNITS and line.factors[0].unit not in (None, wanted):
            line.factors = []
    if line.pricing is Pricing.LUMP:
        if line.price is None:
            line.factors = []
        elif per and line.factors:
            line.pricing = Pricing.UNCLEAR
        elif per not in ("", EACH, "weeks", "months"):
            line.pricing = Pricing.RATE
    elif line.pricing is Pricing.UNCLEAR and not (line.price and line.factors):
        line.pricing = Pricing.RATE


def _give_unit(factors: list[Term], unit: str | None, per: str) -> None:
    first = factors[0]
    if unit in TIME_UNITS and not any(factor.unit == unit.replace("minutes", "hours") for factor in factors):
        if first.kind is Kind.NUMBER:
            first.kind, first.unit = Kind.DURATION, Unit(unit.replace("minutes", "hours"))
            _divide(first, 60 if unit == "minutes" else 1)
    elif unit == "items" and len(factors) == 1 and Form.MINUTES in first.forms and per not in TIME_UNITS:
        # Minutes of film or audio, each with its price.
        first.kind, first.unit, first.value = Kind.NUMBER, None, first.value * 60
        first.upto = first.upto and first.upto * 60


def _divide(term: Term, by: int) -> None:
    term.value, term.other, term.upto = term.value / by, term.other and term.other / by, term.upto and term.upto / by


def loose_end(line: LineReading) -> Span | None:
    """A figure that does not go with the rest of its line, such as hours a day with no number of days."""
    if line.price and line.price.kind is Kind.PERCENT and (line.credit or line.uplift):
        return line.price.span
    if line.uplift and (line.uplift.upto or line.uplift.other):
        return line.uplift.span
    if line.pricing is not Pricing.RATE or not line.factors:
        return None
    for factor in line.factors:
        others = [other.unit for other in line.factors if other is not factor]
        if factor.per in TIME_UNITS and factor.per not in others and None not in others:
            return factor.span
    return next((pause.span for pause in line.breaks if pause.unit is not line.factors[0].unit or pause.upto), None)
