"""Which figure a cue speaks of. In "10% discount 8% tax" each cue has a figure on both sides."""

from collections.abc import Callable, Iterator

from app.reading.builtin.passage import Piece, Role, Stretch
from app.reading.lexing.terms import Kind

_CUES = ("tax", "discount", "deposit", "fee")
# What it costs to reach past a word. Past this sum, a figure is not the cue's.
_REACH = 7
_FREE_BEFORE = {"(", "-", "\t", "as", "a", "an", "the", "in", "for", "of", "is", "was", "s"}
_FREE_AFTER = {
    ":",
    "-",
    "\t",
    "(",
    "=",
    "@",
    "at",
    "of",
    "is",
    "was",
    "a",
    "an",
    "the",
    "rate",
    ".",
    "here",
    "for",
    "by",
    ")",
}


def _costed(pieces: Iterator[Piece], free: set[str], fits: Callable[[Piece], object]) -> tuple[float, Piece] | None:
    cost = 0.0
    for piece in pieces:
        if piece.is_figure and piece.role is not Role.NOISE:
            return (cost, piece) if piece.role is None and fits(piece) else None
        if piece.word in (",", ";") or piece.word in ("and", "plus", "+", "but", "then", "with"):
            cost += 5
        else:
            cost += 0.25 if piece.word in free or piece.has("received") else 1
        if cost > _REACH:
            break
    return None


def figure_for(cue: Stretch, fits: Callable[[Piece], object]) -> Piece | None:
    inside = cue.where(lambda piece: piece.is_figure and piece.role is None and fits(piece))
    if inside:
        return inside[0]
    left = _costed(cue[0].leftward(), _FREE_BEFORE, fits)
    right = _costed(cue[-1].rightward(), _FREE_AFTER, fits)
    if not left or not right:
        return (left or right or (0, None))[1]
    return min(left, right, key=lambda found: found[0] + _unlikeliness(found[1], left[1], right[1]))[1]


def _unlikeliness(figure: Piece, left: Piece, right: Piece) -> float:
    """A percentage beats a sum and a small sum a large one, unless the figure has a cue of its own."""
    if figure is right and figure.tail(1).has(*_CUES) and not figure.after.after.is_figure:
        return 3
    if left.kind is not right.kind and Kind.PERCENT in (left.kind, right.kind):
        return 0 if figure.kind is Kind.PERCENT else 1.5
    if left.kind is Kind.PERCENT:
        return 0 if figure is left else 0.5
    return 0 if figure.value == min(left.value, right.value) else 2.5


def bind(cue: Stretch, figure: Piece, role: Role) -> None:
    """Claims the cue, its figure and the words between them."""
    first, last = min(cue[0].index, figure.index), max(cue[-1].index, figure.index)
    Stretch(piece for piece in figure.sentence if first <= piece.index <= last).claim(role)
    cue.claim(role)
    figure.role = role
