"""Which lines some words refer to: "the pump and valve", "bottle shots were 14"."""

from collections.abc import Iterable

from app.reading.builtin.passage import Piece
from app.reading.lexing.rates import thing
from app.reading.roles import LineReading
from app.reading.vocabulary import plain


def stem(word: str) -> str:
    word = thing(word).replace("labour", "labor")
    for ending in ("ation", "ing", "ed", "e"):
        if word.endswith(ending) and len(word) - len(ending) >= 4:
            return word.removesuffix(ending)
    return word


def stems(pieces: Iterable[Piece]) -> set[str]:
    return {stem(piece.word) for piece in pieces if piece.is_content and not piece.has("chatter", "correcting")}


def stems_of(text: str) -> set[str]:
    return {stem(plain(word)) for word in "".join(char if char.isalnum() else " " for char in text).split()}


def lines_named(words: Iterable[Piece], lines: list[LineReading]) -> list[LineReading]:
    """A line counts unless another matches all of its matching words and more: "heater install" beside "heater"."""
    said = stems(words)
    matches = [(line, said & stems_of(f"{line.description.text} {line.unit_name}")) for line in lines]
    matches = [(line, common) for line, common in matches if common]
    best = [(line, common) for line, common in matches if not any(common < other for _, other in matches)]
    # "Tax on the heater" means the heater, not the hours spent fitting it.
    return [
        line
        for line, common in best
        if not (_is_service(line) and any(common == other and not _is_service(rival) for rival, other in best))
    ]


def _is_service(line: LineReading) -> bool:
    timed = any(factor.unit for factor in line.factors)
    return timed or not stems_of(line.description.text).isdisjoint(
        {"install", "labor", "fitt", "repair", "replacement"}
    )
