"""The text as the stages see it: terms that know their neighbours, their clause and their role."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from enum import Enum, auto
from itertools import islice, takewhile

from app.reading.lexing.terms import Kind, Term
from app.reading.proposal import Span
from app.reading.roles import Doubt, Reading, Words


class Role(Enum):
    NOISE = auto()
    """Shown, by evidence, to bill nothing."""
    FORMAT = auto()
    """Bullets, headings, and the words of a cue that has been used."""
    CLIENT = auto()
    TERMS = auto()
    TAX = auto()
    ADJUSTMENT = auto()
    TOTAL = auto()
    QUANTITY = auto()
    PRICE = auto()
    DESCRIPTION = auto()
    DOUBT = auto()


class Zone(Enum):
    BODY = auto()
    HEADER = auto()
    GREETING = auto()
    SIGNATURE = auto()


class Stretch(list["Piece"]):
    """A run of pieces: a row, a sentence, a clause or a phrase."""

    def has(self, *tags: str) -> bool:
        return any(piece.has(*tags) for piece in self)

    def says(self, *words: str) -> bool:
        return any(piece.word in words for piece in self)

    def holds(self, *roles: Role) -> bool:
        return any(piece.role in roles for piece in self)

    def open(self, *kinds: Kind) -> "Stretch":
        """The pieces of these kinds that no stage has claimed."""
        return Stretch(piece for piece in self if piece.role is None and piece.kind in kinds)

    def where(self, test: Callable[["Piece"], object]) -> "Stretch":
        return Stretch(filter(test, self))

    def claim(self, role: Role) -> None:
        for piece in self:
            piece.role = piece.role or role

    @property
    def span(self) -> Span:
        return Span(self[0].start, self[-1].end) if len(self) > 1 else self[0].span


@dataclass(eq=False, repr=False)
class Piece(Term):
    index: int = -1
    tags: set[str] = field(default_factory=set)
    """The vocabulary lists that it is in."""
    role: Role | None = None
    zone: Zone = Zone.BODY
    quoted: bool = False
    """In an earlier mail of the thread."""
    listed: bool = False
    """In a row of a list or a table."""
    column: str = ""
    row: Stretch = field(default_factory=Stretch)
    sentence: Stretch = field(default_factory=Stretch)
    clause: Stretch = field(default_factory=Stretch)
    before: "Piece" = field(init=False)
    after: "Piece" = field(init=False)

    def has(self, *tags: str) -> bool:
        return not self.tags.isdisjoint(tags)

    @property
    def is_content(self) -> bool:
        """A word with a meaning of its own."""
        return self.kind in (Kind.WORD, Kind.CODE) and not self.has("function")

    def leftward(self) -> Iterator["Piece"]:
        piece = self.before
        while piece.sentence is self.sentence and piece is not EDGE:
            yield piece
            piece = piece.before

    def rightward(self) -> Iterator["Piece"]:
        piece = self.after
        while piece.sentence is self.sentence and piece is not EDGE:
            yield piece
            piece = piece.after

    def lead(self, most: int = 99) -> Stretch:
        """The words before it, nearest first, back to the last figure or the start of the sentence."""
        return Stretch(islice(takewhile(_is_wording, self.leftward()), most))

    def tail(self, most: int = 99) -> Stretch:
        """The words after it, up to the next figure or the end of the sentence."""
        return Stretch(islice(takewhile(_is_wording, self.rightward()), most))

    def near(self, before: int = 99, after: int = 99) -> Stretch:
        """Itself with its lead and tail, as far as they are in its clause."""
        around = (*reversed(self.lead(before)), self, *self.tail(after))
        return Stretch(piece for piece in around if piece.clause is self.clause)


def _is_wording(piece: Piece) -> bool:
    return not piece.is_figure or piece.role in (Role.NOISE, Role.CLIENT)


EDGE = Piece(Kind.BREAK, -1, -1, "", "")
EDGE.before = EDGE.after = EDGE


@dataclass
class Passage:
    text: str
    pieces: Stretch
    rows: list[Stretch]
    sentences: list[Stretch]
    reading: Reading = field(default_factory=Reading)

    def open(self, *kinds: Kind) -> Stretch:
        return self.pieces.open(*kinds)

    def cues(self, tag: str) -> list[Stretch]:
        """Each run of unclaimed pieces with this tag."""
        runs: list[Stretch] = []
        for piece in self.pieces:
            if tag in piece.tags and piece.role is None:
                if not runs or runs[-1][-1] is not piece.before or piece.sentence is not piece.before.sentence:
                    runs.append(Stretch())
                runs[-1].append(piece)
        return runs

    def between(self, one: Piece, other: Piece) -> Stretch:
        first, last = sorted((one.index, other.index))
        return Stretch(self.pieces[first + 1 : last])

    def words(self, stretch: Stretch) -> Words:
        return Words(" ".join(self.text[slice(*stretch.span)].split()), stretch.span)

    def doubt(self, stretch: Stretch, why: str = "") -> None:
        stretch.claim(Role.DOUBT)
        self.reading.doubts.append(Doubt(stretch.span, why))
