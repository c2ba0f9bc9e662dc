"""What may fill each <slot> of a pattern. A figure with more to it than the slot expects does not fit."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from app.domain.matching import name_key
from app.domain.quantity import Unit
from app.reading.amending.words import Terms, is_joint, is_weighty, listed, meaning_in, said, span_of, stems
from app.reading.lexing.currencies import currency_at
from app.reading.lexing.terms import Cursor, Form, Kind, Term
from app.reading.vocabulary import meanings, plain, words

LONGEST = 12
"""The most terms in a slot, unless they are in quotation marks."""
QUOTED = '"'
"""The `word` of a term that was made of all between two quotation marks."""


@dataclass(frozen=True)
class Known:
    """What a sentence may refer to."""

    text: str
    lines: Sequence[frozenset[str]] = ()
    """The stems of each line."""
    client_keys: frozenset[str] = frozenset()

    def wording(self, terms: Terms) -> str:
        written = " ".join(self.text[slice(*span_of(terms))].split())
        return written[1:-1].strip() if _is_quoted(terms) else written

    def lines_named(self, terms: Terms) -> list[int]:
        wanted = stems(self.wording(terms))
        same = [index for index, line in enumerate(self.lines) if wanted == line]
        return (same or [index for index, line in enumerate(self.lines) if wanted <= line]) if wanted else []


def _is(term: Term, *kinds: Kind) -> bool:
    return term.kind in kinds and Form.NEGATIVE not in term.forms and term.word != QUOTED


def _is_time(term: Term, *, extra: bool) -> bool:
    """The lexer folds "more" and "overtime" into a length of time, and neither may be lost."""
    inside = set(plain(term.text).split())
    unexplained = inside & words("figures", "time_adjectives") - listed("extra") - listed("harmless")
    return _is(term, Kind.DURATION) and not term.per and not unexplained and bool(inside & listed("extra")) == extra


def _is_exact(term: Term) -> bool:
    return term.value.denominator == 1 and term.upto is None and term.other is None and not term.per


def _is_date(term: Term) -> bool:
    return term.when is not None and (term.when.day, term.when.weekday) != (None, None)


FIGURES: dict[str, Callable[[Term], bool]] = {
    "time": lambda term: _is_time(term, extra=False),
    "extra": lambda term: _is_time(term, extra=True),
    "count": lambda term: _is(term, Kind.NUMBER) and not term.per,
    "price": lambda term: _is(term, Kind.MONEY, Kind.NUMBER),
    "money": lambda term: _is(term, Kind.MONEY) or (_is(term, Kind.NUMBER) and bool(term.per)),
    "sum": lambda term: _is(term, Kind.MONEY, Kind.NUMBER) and not term.per,
    "percent": lambda term: _is(term, Kind.PERCENT),
    "was": lambda term: term.is_figure and _is(term, term.kind) and term.upto is None,
    "position": lambda term: _is(term, Kind.NUMBER) and _is_exact(term),
    "days": lambda term: _is(term, Kind.NUMBER) and _is_exact(term),
    "period": lambda term: _is_time(term, extra=False) and _is_exact(term) and term.unit is not Unit.HOURS,
    "date": _is_date,
    "weekday": lambda term: _is_date(term) and term.when is not None and term.when.day is None,
    "ordinal": lambda term: meaning_in("ordinals", said(term)) is not None,
    "quoted": lambda term: term.word == QUOTED and term.kind is Kind.CODE,
}


def _is_quoted(terms: Terms) -> bool:
    return len(terms) == 1 and FIGURES["quoted"](terms[0])


def _is_wording(terms: Terms, *also: Kind) -> bool:
    """Words that are taken as they stand. Past an "and", anything weighty is another change."""
    if _is_quoted(terms):
        return True
    if any(is_joint(edge) or said(edge) in listed("small") or edge.kind is Kind.MARK for edge in (terms[0], terms[-1])):
        return False
    if any(said(term) in listed("courtesy") | listed("openers") for term in terms):
        return False
    if any(map(is_joint, terms)):
        return not is_weighty(terms) and all(_is(term, Kind.WORD, Kind.MARK, Kind.CODE) for term in terms)
    return all(_is(term, Kind.WORD, Kind.MARK, Kind.CODE, *also) for term in terms)


def _is_line(terms: Terms, known: Known) -> bool:
    if _is_wording(terms) and not is_weighty(terms) and not any(map(is_joint, terms)):
        return True
    return terms[0].kind is not Kind.MARK and not is_joint(terms[-1]) and bool(known.lines_named(terms))


def _is_name(terms: Terms, known: Known) -> bool:
    titled = len(terms) > 1 and said(terms[0]) == "the"
    return _is_wording(terms[titled:], Kind.NUMBER, Kind.DATE)


def _is_client(terms: Terms, known: Known) -> bool:
    edges_are_words = not is_joint(terms[0]) and not is_joint(terms[-1])
    return edges_are_words and name_key(known.wording(terms)).replace(" ", "") in known.client_keys


def _is_reference(terms: Terms, known: Known) -> bool:
    written = known.wording(terms)
    unbroken = " " not in written and "," not in written and written[:1].isalnum() and written[-1:].isalnum()
    return _is_quoted(terms) or (unbroken and any(map(str.isdigit, written)))


def currency_in(terms: Terms, text: str) -> str:
    """A code or a family, if that is all that the terms say."""
    currency, length = currency_at(Cursor(text, list(terms)), 0)
    return currency if length == len(terms) else ""


PHRASES: dict[str, Callable[[Terms, Known], bool]] = {
    "line": _is_line,
    "work": lambda terms, known: _is_wording(terms),
    "fee": lambda terms, known: _is_wording(terms) and said(terms[-1]) in listed("fees"),
    "name": _is_name,
    "client": _is_client,
    "owner": lambda terms, known: _is_name(terms, known) or (said(terms[-1]) == "'" and len(terms) > 1),
    "reference": _is_reference,
    "order": lambda terms, known: _is_reference(terms, known) and said(terms[0]).rstrip("0123456789") == "po",
    "currency": lambda terms, known: bool(currency_in(terms, known.text)),
    "deadline": lambda terms, known: " ".join(map(said, terms)) in {"today", *meanings("dates", "deadline")},
}
