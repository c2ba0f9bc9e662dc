"""The vocabulary file, and how a term is compared with it."""

import tomllib
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from app.reading.lexing.conventions import Conventions
from app.reading.lexing.rates import thing
from app.reading.lexing.terms import Kind, Term
from app.reading.lexing.tokens import tokenize
from app.reading.proposal import Span
from app.reading.vocabulary import plain

Terms = Sequence[Term]


@cache
def _vocabulary() -> dict[str, dict[str, str]]:
    return tomllib.loads(Path(__file__).with_name("vocabulary.toml").read_text("utf-8"))


@cache
def section(name: str) -> dict[str, list[str]]:
    return {
        key: [entry for row in listing.splitlines() for entry in row.split(" | ") if entry]
        for key, listing in _vocabulary()[name].items()
    }


@cache
def listed(key: str) -> frozenset[str]:
    return frozenset(section("words")[key])


def meaning_in(name: str, word: str) -> str | None:
    return next((meaning for meaning, entries in section(name).items() if word in entries), None)


def said(term: Term) -> str:
    """Unlike `Term.word`, this keeps "first" and "one", which the lexer takes for figures."""
    return term.word if term.kind in (Kind.MARK, Kind.BREAK) else plain(term.text)


def span_of(terms: Terms) -> Span:
    return Span(terms[0].start, terms[-1].end)


def is_joint(term: Term) -> bool:
    return term.kind is Kind.BREAK or said(term) in listed("joints")


def is_weighty(terms: Terms) -> bool:
    return any(said(term) in listed("weighty") for term in terms)


def stems(text: str) -> frozenset[str]:
    """The words that tell one line from another, so that "the photo" finds "Photos"."""
    found = (said(term) for term in tokenize(text, Conventions()) if term.kind not in (Kind.MARK, Kind.BREAK))
    return frozenset(thing(word) for word in found if word not in listed("small"))
