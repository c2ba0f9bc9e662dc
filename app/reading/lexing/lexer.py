"""The passes that turn text into terms, in order."""

from itertools import pairwise

from app.reading.lexing import ambiguity, amounts, clock, codes, dates, durations, numbers, ranges, rates
from app.reading.lexing.columns import mark_columns
from app.reading.lexing.conventions import Conventions
from app.reading.lexing.terms import NOTHING, Term, merge
from app.reading.lexing.tokens import tokenize

PASSES = (
    numbers.number,
    numbers.spoken_pair,
    dates.written_date,
    clock.time_of_day,
    clock.clock_span,
    amounts.percent,
    amounts.money,
    durations.duration,
    rates.per_unit,
    ranges.price_range,
    ranges.minus_sign,
    codes.code,
)


def lex(text: str, conventions: Conventions) -> list[Term]:
    terms = tokenize(mark_columns(text), conventions)
    for recognise in PASSES:
        terms = merge(text, terms, recognise)
    for term, following in pairwise([*terms, NOTHING]):
        ambiguity.settle(term, following)
    return terms
