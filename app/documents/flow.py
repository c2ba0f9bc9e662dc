"""A document is a stack of full-width strips. Pages break only between strips, so nothing can overlap."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from app.documents.typesetting import Text, TextLine

_MOST_LINES_KEPT_WHOLE = 10
_BASELINE = 0.74


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    color: str
    radius: float = 0


class Rule(NamedTuple):
    x: float
    y: float
    width: float
    color: str
    weight: float = 0.5


class Pattern(NamedTuple):
    """Filled squares on a grid."""

    x: float
    y: float
    square: float
    runs: tuple[tuple[int, int, int], ...]
    """Each a column, a row, and how many squares from there to the right."""
    color: str


class Picture(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    png: bytes


Shape = Text | Box | Rule | Pattern | Picture


class Strip(NamedTuple):
    height: float
    shapes: tuple[Shape, ...] = ()
    keep_with_next: bool = False
    head: tuple["Strip", ...] = ()
    """Repeated above this strip when it starts a page."""


Page = list[tuple[float, Strip]]
"""Strips, each with the distance from the top of the paper."""


def gap(height: float) -> Strip:
    return Strip(height, keep_with_next=True)


def kept_with_next(strips: Iterable[Strip]) -> list[Strip]:
    return [strip._replace(keep_with_next=True) for strip in strips]


def height_of(strips: Iterable[Strip]) -> float:
    return sum(strip.height for strip in strips)


def side_by_side(leading: float, *columns: list[TextLine]) -> list[Strip]:
    """A short block stays whole, and is selected column by column. A long one breaks, but strands no single line."""
    count = max(map(len, columns))
    if count <= _MOST_LINES_KEPT_WHOLE:
        return [_strip(leading, columns, 0, count)]
    starts = [0, *range(2, count - 1)]
    return [_strip(leading, columns, start, end) for start, end in zip(starts, [*starts[1:], count], strict=True)]


def _strip(leading: float, columns: Sequence[list[TextLine]], start: int, end: int) -> Strip:
    texts = (
        text._replace(y=(index + _BASELINE) * leading)
        for column in columns
        for index, line in enumerate(column[start:end])
        for text in line
    )
    return Strip((end - start) * leading, tuple(texts))


def beside(panel: Strip, strips: list[Strip]) -> list[Strip]:
    """Hang a panel next to strips that leave room for it. No page breaks alongside it."""
    result, uncovered = [Strip(0, panel.shapes, keep_with_next=True)], panel.height
    for strip in strips:
        uncovered -= strip.height
        result.append(strip._replace(keep_with_next=uncovered > 0))
    return [*result, Strip(uncovered)] if uncovered > 0 else result


def stack(strips: Iterable[Strip], top: float) -> Page:
    page: Page = []
    for strip in strips:
        page.append((top, strip))
        top += strip.height
    return page


def paginate(strips: Iterable[Strip], top: float, bottom: float) -> list[Page]:
    pages: list[list[Strip]] = [[]]
    room = bottom - top
    for group in _groups(strips, tallest=(bottom - top) * 0.75):
        if height_of(group) > room:
            group = _without_leading_gaps(group)
            group = [*group[0].head, *group]
            pages.append([])
            room = bottom - top
        pages[-1] += group
        room -= height_of(group)
    return [stack(page, top) for page in pages]


def _groups(strips: Iterable[Strip], tallest: float) -> Iterator[list[Strip]]:
    """Strips that stay on one page. A group that grows too tall for that is cut."""
    group: list[Strip] = []
    for strip in strips:
        if group and (not group[-1].keep_with_next or height_of(group) + strip.height > tallest):
            yield group
            group = []
        group.append(strip)
    yield group


def _without_leading_gaps(group: list[Strip]) -> list[Strip]:
    first = next((index for index, strip in enumerate(group) if strip.shapes), 0)
    return group[first:]
