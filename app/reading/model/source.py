"""The text that quotes are checked against."""

import re
import unicodedata
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import replace

from app.reading.lexing.columns import mark_columns
from app.reading.lexing.conventions import Conventions
from app.reading.lexing.lexer import lex
from app.reading.lexing.terms import Form, Kind, Term
from app.reading.lexing.tokens import tokenize
from app.reading.proposal import Span

_SAME_MARK = str.maketrans("–—−‑“”‘’", "----\"\"''")


def overlap(one: Span, other: Span) -> bool:
    return one.start < other.end and other.start < one.end


def within(inner: Span, outer: Span) -> bool:
    return outer.start <= inner.start and inner.end <= outer.end


def _overlapping(terms: list[Term], place: Span) -> list[Term]:
    first = bisect_right(terms, place.start, key=lambda term: term.end)
    return terms[first : bisect_left(terms, place.end, key=lambda term: term.start)]


def _comparable(char: str) -> str:
    """Spacing, case and the style of a dash or an accent are all that a quote may change."""
    return "" if char.isspace() else unicodedata.normalize("NFD", char.translate(_SAME_MARK).casefold())


class Source:
    def __init__(self, text: str, conventions: Conventions) -> None:
        self.text = text
        self.terms = lex(text, conventions)
        self._conventions = conventions
        # With its columns marked, the "4,135" of a pasted CSV row is two figures.
        self._marked = mark_columns(text)
        self._tokens = tokenize(self._marked, conventions)
        self._starts = {token.start for token in self._tokens}
        self._ends = {token.end for token in self._tokens}
        self._clause_ends = [mark.start() for mark in re.finditer(r"[,;.] |\n", text)]
        self._squeezed = "".join(map(_comparable, text))
        self._offsets = [offset for offset, char in enumerate(text) for _ in _comparable(char)]

    def places(self, quote: str) -> Iterator[Span]:
        """Everywhere that the quote matches whole tokens: "500" is not in "1,500"."""
        wanted = "".join(map(_comparable, quote))
        found = self._squeezed.find(wanted) if wanted else -1
        while found >= 0:
            start, end = self._offsets[found], self._offsets[found + len(wanted) - 1] + 1
            opens = start in self._starts or self._parts_words(start, start - 1)
            if opens and (end in self._ends or self._parts_words(end - 1, end)):
                yield Span(start, end)
            found = self._squeezed.find(wanted, found + 1)

    def _parts_words(self, inside: int, outside: int) -> bool:
        """The Acme of "Acme's", or a name in a script that has no spaces."""
        edge, beside = self.text[inside], self.text[outside : outside + 1]
        return edge.isalpha() and (not beside.isalnum() or unicodedata.east_asian_width(edge) == "W")

    def words(self, place: Span) -> str:
        return " ".join(self.text[slice(*place)].split())

    def distance(self, one: int, other: int) -> tuple[int, int]:
        """How many clauses apart two places are, then how many characters."""
        return abs(bisect_left(self._clause_ends, one) - bisect_left(self._clause_ends, other)), abs(one - other)

    def touched(self, place: Span) -> list[Term]:
        return _overlapping(self.terms, place)

    def tokens(self, place: Span) -> list[Term]:
        return _overlapping(self._tokens, place)

    def numerals(self, place: Span) -> list[Span]:
        tokens = self.tokens(place)
        return [each.span for each in tokens if each.kind in (Kind.NUMBER, Kind.TIME) or Form.SPELLED in each.forms]

    def lexed_alone(self, place: Span) -> list[Term]:
        terms = lex(self._marked[slice(*place)], self._conventions)
        return [replace(term, start=term.start + place.start, end=term.end + place.start) for term in terms]
