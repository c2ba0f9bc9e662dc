"""A term as the figure that its role needs: 1:30 as hours, "a pair" as two, "my day rate" as per day."""

from dataclasses import replace
from fractions import Fraction

from app.domain.quantity import Unit
from app.reading.builtin.passage import Passage, Tagged, phrase_of
from app.reading.lexing.clock import hours_between
from app.reading.lexing.terms import Form, Kind, Term
from app.reading.tagger.labels import Label
from app.reading.vocabulary import meanings


def as_quantity(passage: Passage, tagged: Tagged) -> Term:
    term = tagged.term
    if term.kind is Kind.TIME and Form.MERIDIEM not in term.forms:
        return replace(term, kind=Kind.DURATION, unit=Unit.HOURS)
    if term.kind is Kind.DATE and tagged.label is Label.REPEATS:
        return replace(term, value=Fraction(1))
    if term.kind is Kind.TIME:
        return term
    # "In November 8 lessons": the tagger saw a count where the lexer saw a date.
    if term.when and term.when.day and term.text[0].isalpha() and term.text.endswith(f" {term.when.day}"):
        return replace(
            term, kind=Kind.NUMBER, value=Fraction(term.when.day), when=None, start=term.end - len(str(term.when.day))
        )
    if term.kind in (Kind.NUMBER, Kind.DURATION):
        return _with_column_unit(passage, tagged)
    return implied_figure(passage, tagged)


def _with_column_unit(passage: Passage, tagged: Tagged) -> Term:
    """A bare number under a heading such as "Minutes"."""
    term = tagged.term
    column = column_of(passage, tagged) if term.kind is Kind.NUMBER else None
    if column == "minutes" or (column == "pause" and term.value >= 5):
        return replace(term, kind=Kind.DURATION, unit=Unit.HOURS, value=term.value / 60)
    if column in ("hours", "pause", "days", "weeks", "months"):
        return replace(term, kind=Kind.DURATION, unit=Unit.HOURS if column == "pause" else Unit(column))
    return replace(term)


def column_of(passage: Passage, tagged: Tagged) -> str | None:
    return passage.columns.get(tagged.term.start)


def implied_figure(passage: Passage, tagged: Tagged) -> Term:
    """The number that words stand for. Words that stand for none that we know are asked about."""
    term = tagged.term
    phrase = phrase_of(passage.around(tagged, 3, 0))
    listed = [words for words in meanings("guards", "implied") if phrase.endswith(f" {words} ")]
    if listed:
        return replace(term, kind=Kind.NUMBER, value=Fraction(meanings("guards", "implied")[max(listed, key=len)]))
    if term.kind is not Kind.NUMBER:
        passage.doubt([tagged])
        return replace(term, kind=Kind.NUMBER, value=Fraction(1))
    return term


def until(passage: Passage, start: Tagged, end: Tagged) -> Term:
    hours = hours_between(start.term, end.term)
    if hours is None:
        passage.doubt([end])
    forms = frozenset({Form.CLOCK})
    return replace(
        start.term,
        kind=Kind.DURATION,
        unit=Unit.HOURS,
        value=hours or Fraction(0),
        other=None,
        end=max(start.term.end, end.term.end),
        forms=forms,
    )


def as_price(passage: Passage, tagged: Tagged) -> Term:
    term = tagged.term
    if term.kind not in (Kind.MONEY, Kind.NUMBER) and not (
        term.kind is Kind.PERCENT and tagged.label is Label.LUMP_SUM
    ):
        passage.doubt([tagged])
    if term.per or tagged.label is not Label.RATE:
        return term
    lead = phrase_of(passage.around(tagged, 5, 2))
    named = [unit for words, unit in meanings("guards", "rate_basis").items() if f" {words} " in lead]
    term.per = named[0] if len(set(named)) == 1 else ""
    return term
