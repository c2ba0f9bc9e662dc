"""The Unicode bidirectional algorithm (UAX 9). An even level reads left to right, an odd one right to left."""

from itertools import groupby
from typing import Any, TypeVar
from unicodedata import bidirectional

from bidi import algorithm

T = TypeVar("T")

_BRACKETS = dict(zip("([{（［｛「『【〈《〔", ")]}）］｝」』】〉》〕", strict=True))
_DEEPEST_BRACKETS = 63
_STRONG = {"L": "L", "R": "R", "EN": "R", "AN": "R"}
# python-bidi drops joiners. As marks they stay, and take the level of the letter before.
_AS_MARKS = dict.fromkeys((0x200B, 0x200C, 0x200D), "\u0300")


def is_right_to_left(paragraph: str) -> bool:
    """Its first letter decides, as with HTML's dir="auto"."""
    return next((kind for kind in map(bidirectional, paragraph) if kind in ("L", "R", "AL")), "L") != "L"


def levels(paragraph: str) -> tuple[int, ...]:
    """One for each character."""
    if not any(bidirectional(char) in ("R", "AL", "AN") for char in paragraph):
        return (0,) * len(paragraph)
    base = int(is_right_to_left(paragraph))
    state = algorithm.get_empty_storage() | {"base_level": base, "base_dir": "LR"[base]}
    algorithm.get_embedding_levels(paragraph.translate(_AS_MARKS), state)
    for char in state["chars"]:
        # A character newer than Python's tables has no class.
        char["type"] = char["type"] or "ON"
    algorithm.explicit_embed_and_overrides(state, False)
    algorithm.resolve_weak_types(state, False)
    _resolve_brackets(state["chars"], state["base_dir"])
    algorithm.resolve_neutral_types(state, False)
    algorithm.resolve_implicit_levels(state, False)
    return tuple(char["level"] for char in state["chars"])


def left_to_right(runs: list[tuple[int, T]]) -> list[T]:
    """Runs, each with its level, in the order in which they appear on the line."""
    for level in range(max((level for level, _ in runs), default=0), 0, -1):
        runs = _reversed_from(level, runs)
    return [run for _, run in runs]


def _reversed_from(level: int, runs: list[tuple[int, T]]) -> list[tuple[int, T]]:
    stretches = groupby(runs, lambda run: run[0] >= level)
    return [run for deep, group in stretches for run in (reversed(list(group)) if deep else group)]


def _resolve_brackets(chars: list[dict[str, Any]], base: str) -> None:
    """Rule N0, which python-bidi lacks where it gives levels: both brackets of a pair go the same way."""
    for start, end in _pairs(chars):
        inside = {_STRONG.get(char["type"]) for char in chars[start + 1 : end]} - {None}
        if inside:
            earlier = (_STRONG.get(chars[index]["type"]) for index in range(start - 1, -1, -1))
            chars[start]["type"] = chars[end]["type"] = base if base in inside else next(filter(None, earlier), base)


def _pairs(chars: list[dict[str, Any]]) -> list[tuple[int, int]]:
    pairs: list[tuple[int, int]] = []
    awaited: list[tuple[str, int]] = []
    for index, char in enumerate(char["ch"] for char in chars):
        if char in _BRACKETS:
            if len(awaited) == _DEEPEST_BRACKETS:
                break
            awaited.append((_BRACKETS[char], index))
        elif depths := [depth for depth, (closer, _) in enumerate(awaited) if closer == char]:
            pairs.append((awaited[depths[-1]][1], index))
            del awaited[depths[-1] :]
    return sorted(pairs)
