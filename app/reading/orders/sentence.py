"""A request as a row of pieces. Rules use pieces up, and whatever is left at the end must be accounted for."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any


class UnclearError(Exception):
    """The request cannot be read safely. The message is the reply."""


@dataclass(frozen=True)
class Piece:
    key: str
    """A plain word, or in capitals a cue or the kind of a value."""
    start: int
    end: int
    value: Any = None


@dataclass
class Sentence:
    text: str
    pieces: list[Piece]

    @property
    def keys(self) -> set[str]:
        return {piece.key for piece in self.pieces}

    def said(self, pieces: list[Piece]) -> str:
        return self.text[pieces[0].start : pieces[-1].end]

    def has(self, pattern: str) -> bool:
        return self._span(pattern, 0) is not None

    def take(self, pattern: str) -> list[Piece]:
        """Removes and gives the first match."""
        first, last = self._span(pattern, 0) or (0, 0)
        taken = self.pieces[first:last]
        del self.pieces[first:last]
        return taken

    def drop(self, pattern: str) -> bool:
        found = False
        while self.take(pattern):
            found = True
        return found

    def rewrite(self, pattern: str, key: str, value: Callable[[list[Piece]], Any] = lambda _: None) -> None:
        """Makes one piece of each match."""
        at = 0
        while span := self._span(pattern, at):
            found = self.pieces[span[0] : span[1]]
            self.pieces[span[0] : span[1]] = [Piece(key, found[0].start, found[-1].end, value(found))]
            at = span[0] + 1

    def _span(self, pattern: str, at: int) -> tuple[int, int] | None:
        """A pattern is a regular expression over the keys, each of which is followed by a space."""
        # Pieces are counted by their spaces, and folding an odd word can leave one inside its key.
        line = "".join(f"{piece.key.replace(' ', '_')} " for piece in self.pieces)
        offset = sum(len(piece.key) + 1 for piece in self.pieces[:at])
        match = re.compile(rf"(?<!\S)(?:{pattern})(?<= )").search(line, offset)
        return (line.count(" ", 0, match.start()), line.count(" ", 0, match.end())) if match else None


def values(pieces: list[Piece], *keys: str) -> list[Any]:
    return [piece.value for piece in pieces if piece.key in keys]
