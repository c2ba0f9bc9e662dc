"""Figures with two readings. Where only one is possible it is taken; otherwise the user is asked later."""

from fractions import Fraction

from app.domain.currency import DECIMALS
from app.reading.lexing.rates import TIME_UNITS, thing
from app.reading.lexing.terms import Form, Kind, Term


def settle(term: Term, following: Term) -> None:
    if term.other is None:
        return
    small, large = sorted((term.value, term.other))
    settled = _spoken(term, small, large) if Form.SPELLED in term.forms else _written(term, following, small, large)
    if settled is not None:
        term.value, term.other = settled, None


def _written(term: Term, following: Term, small: Fraction, large: Fraction) -> Fraction | None:
    """Nobody pays €1.250 and means a euro and a quarter, but $1.125 a foot is a real price."""
    if term.kind is Kind.MONEY and DECIMALS.get(term.currency) == 3:
        return large if "," in term.text else small
    if term.value == large or (term.per and term.per not in TIME_UNITS and not term.text.endswith("0")):
        return term.value
    whole_things = thing(following.word) in ("word", "character")
    return large if whole_things or (term.kind is Kind.MONEY and term.currency != "dollar") else None


def _spoken(term: Term, small: Fraction, large: Fraction) -> Fraction | None:
    """Nobody works for 1.50 an hour or for 2,250, so "one fifty" and "twenty two fifty" an hour are both plain."""
    if term.per == "hours":
        return large if small < 7 else small if small >= 15 else None
    return large if term.per in ("days", "weeks", "months") and small < 10 else None
