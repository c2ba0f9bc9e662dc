"""Each term as the network reads it. Figures get one spelling, so "forty bucks an hour" looks like "$40/hr"."""

import re

from app.domain.matching import fold
from app.reading.lexing.rates import EACH
from app.reading.lexing.terms import Form, Kind, Term

_MARKS = {"\n": "¶", "\t": "|", "♯": "#"}
_LENGTH_ON_A_CLOCK = re.compile(r"[\d:]+\s*[a-zA-Z]*")
# Only the size of a figure is shown: its digits must never decide its role.
_SIZES = ((1, "0.5"), (2, "1"), (10, "3"), (30, "12"), (100, "60"), (1000, "300"), (10_000, "3000"))


def words_of(term: Term) -> list[str]:
    return re.findall(r"[^\W_]+|\S", _spelling(term))


def _spelling(term: Term) -> str:
    if term.kind in (Kind.MARK, Kind.BREAK):
        return _MARKS.get(term.word, term.word)
    if term.kind is Kind.EMAIL:
        return "email"
    if term.kind is Kind.TIME:
        return "9 pm" if Form.MERIDIEM in term.forms else "9:30"
    if term.when:
        return "friday" if term.when.day is None else "march 15" if term.when.month else "15th"
    if not term.is_figure:
        return "&".join(map(fold, term.text.replace("’", "'").split("&")))
    per = "" if not term.per else " each" if term.per == EACH else f" per {term.per.removesuffix('s')}"
    return ("-" if Form.NEGATIVE in term.forms else "") + _figure(term) + per


def _figure(term: Term) -> str:
    size = _size(term) + (" or more" if term.upto else "")
    if term.kind is Kind.MONEY:
        return f"$ {size}"
    if term.kind is Kind.PERCENT:
        return f"{size} %"
    if term.kind is Kind.NUMBER:
        is_year = term.text.isdecimal() and 1950 <= term.value < 2035 and term.value % 50
        return "2019" if is_year else size
    if Form.IMPLIED in term.forms:
        return term.text.lower()
    if Form.CLOCK in term.forms and not _LENGTH_ON_A_CLOCK.fullmatch(term.text):
        return "9 to 5"
    return "45 minutes" if Form.MINUTES in term.forms else f"{size} {term.unit}"


def _size(term: Term) -> str:
    return next((size for limit, size in _SIZES if term.value < limit), "million") if term.value else "0"
