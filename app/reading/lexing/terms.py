"""A term is a word, a mark or a figure, with its place in the text."""

from collections.abc import Callable, Container, Mapping
from dataclasses import dataclass, replace
from enum import Enum, auto
from fractions import Fraction
from typing import Any, TypeVar

from app.domain.quantity import Unit
from app.reading.proposal import Span
from app.reading.vocabulary import words

Meaning = TypeVar("Meaning")
_LONGEST_PHRASE = 5


class Kind(Enum):
    WORD = auto()
    MARK = auto()
    BREAK = auto()
    EMAIL = auto()
    CODE = auto()
    """Digits that are no figure: a phone number, v3.2, 4B, 3rd."""
    NUMBER = auto()
    MONEY = auto()
    PERCENT = auto()
    DURATION = auto()
    TIME = auto()
    """A time of day, in hours since midnight."""
    DATE = auto()


class Form(Enum):
    SPELLED = auto()
    SCALED = auto()
    """2.5k, three grand."""
    ATTRIBUTIVE = auto()
    """The 5 of "a 5-page site"."""
    CLOCK = auto()
    """Written 1:30, or worked out from 9am to 1pm."""
    MINUTES = auto()
    IMPLIED = auto()
    """No numeral: "a day", "Mon to Fri"."""
    NEGATIVE = auto()
    MERIDIEM = auto()
    """A time that says am or pm."""


@dataclass(frozen=True)
class When:
    """As much of a date as was written."""

    day: int | None = None
    month: int | None = None
    year: int | None = None
    weekday: int | None = None


@dataclass(eq=False)
class Term:
    kind: Kind
    start: int
    end: int
    text: str
    word: str
    glued: bool = False
    """No space before it."""
    value: Fraction = Fraction(0)
    other: Fraction | None = None
    """A second way to read it: 1.250, "twelve fifty"."""
    upto: Fraction | None = None
    """The top of a range."""
    currency: str = ""
    """A code, or a family such as "dollar"."""
    unit: Unit | None = None
    per: str = ""
    """A unit of time, a counted thing, or "each"."""
    per_size: Fraction = Fraction(1)
    """The 1,000 of "per 1,000 words"."""
    when: When | None = None
    forms: frozenset[Form] = frozenset()
    origin: Span | None = None
    """Where its value came from, if a later figure corrected it."""

    @property
    def span(self) -> Span:
        return self.origin or Span(self.start, self.end)

    @property
    def is_figure(self) -> bool:
        return self.kind in (Kind.NUMBER, Kind.MONEY, Kind.PERCENT, Kind.DURATION)

    @property
    def is_whole(self) -> bool:
        return self.kind is Kind.NUMBER and self.value.denominator == 1


NOTHING = Term(Kind.BREAK, -1, -1, "", "")


def is_noun(term: Term) -> bool:
    return term.kind is Kind.WORD and term.word not in words("grammar", "function") and term.word != "rate"


class Cursor:
    """A view of the terms from one position on. Behind it are those already merged; past either end, NOTHING."""

    def __init__(self, text: str, terms: list[Term]) -> None:
        self.text = text
        self.terms = terms
        self.position = 0
        self.merged: list[Term] = []

    def __getitem__(self, offset: int) -> Term:
        try:
            return self.terms[self.position + offset] if offset >= 0 else self.merged[offset]
        except IndexError:
            return NOTHING

    def length_of(self, offset: int, listed: Container[str]) -> int:
        """How many terms the longest listed phrase at this offset takes; 0 if there is none."""
        phrase, longest = "", 0
        for length in range(1, _LONGEST_PHRASE + 1):
            term = self[offset + length - 1]
            if term.kind not in (Kind.WORD, Kind.MARK):
                break
            phrase = f"{phrase} {term.word}" if phrase else term.word
            if phrase in listed:
                longest = length
        return longest

    def words(self, offset: int, length: int) -> str:
        return " ".join(self[offset + step].word for step in range(length))

    def look_up(self, offset: int, meanings: Mapping[str, Meaning]) -> tuple[Meaning | None, int]:
        length = self.length_of(offset, meanings)
        return meanings.get(self.words(offset, length)), length

    def take(self, length: int, like: Term | None = None, **changes: Any) -> "Found":
        """The next terms as one, with the values of `like`."""
        start, end = self[0].start, self[length - 1].end
        text = self.text[start:end]
        place: dict[str, Any] = {"start": start, "end": end, "text": text, "word": "#", "glued": self[0].glued}
        return replace(like or self[0], **place | changes), length


Found = tuple[Term, int]


def merge(text: str, terms: list[Term], recognise: Callable[[Cursor], Found | None]) -> list[Term]:
    """One pass from left to right, replacing each run of terms that is recognised."""
    cursor = Cursor(text, terms)
    while cursor.position < len(terms):
        term, length = recognise(cursor) or (cursor[0], 1)
        cursor.merged.append(term)
        cursor.position += length
    return cursor.merged
