"""Where a line may end, in scripts with spaces and without."""

from collections.abc import Callable, Iterator
from functools import cache
from itertools import accumulate, pairwise

import budoux
import regex

from app.documents.scripts import direction, shaping
from app.documents.scripts.shaping import Line

# A grapheme, but a Thai vowel that is written before or after its consonant stays with it.
_UNBREAKABLE = regex.compile(r"[เ-ไ]?\X(?:[ะาๅๆฯ]\p{M}*){0,3}")
_THAI = regex.compile(r"\p{Thai}{2,}")
# Korean has spaces, and breaks at them.
_IDEOGRAPHIC = regex.compile(r"[\p{Han}\p{Hira}\p{Kana}\u3001-\u303f\u30fc\uff01-\uff0f\uff1a-\uff20]")
_NEVER_FIRST = regex.compile(
    r"[\p{Pe}\p{Pf} \u00a0!%,.:;?、。，．・：；？！％…‥ー〜～々ゝゞヽヾぁぃぅぇぉっゃゅょゎァィゥェォッャュョヮヵヶ]"
)
_NEVER_LAST = regex.compile(r"[\p{Ps}\p{Pi}\p{Sc}\u00a0]")
_DIGIT = regex.compile(r"\d")

Measure = Callable[[int, int], float]


def wrap(text: str, font: str, size: float, room: float) -> list[Line]:
    paragraph = Line.of(text)

    def line(start: int, end: int) -> Line:
        return paragraph.part(start, start + len(text[start:end].rstrip(" ")))

    def measure(start: int, end: int) -> float:
        return shaping.width(line(start, end), font, size)

    lines = [line(start, end) for start, end in _fill(text, measure, shaping.width(Line.of(" "), font, size), room)]
    if direction.is_right_to_left(text):
        widths = [shaping.width(each, font, size) for each in lines]
        widest = max(widths)
        for each, width in zip(lines, widths, strict=True):
            each.indent = widest - width
    return lines


def _fill(text: str, measure: Measure, space: float, room: float) -> Iterator[tuple[int, int]]:
    first, used = 0, 0.0
    for start, end in _pieces(text, measure, room):
        width = measure(start, end)
        if start > first and used + width > room:
            yield first, start
            first, used = start, 0.0
        used += width + space * (end - start - len(text[start:end].rstrip(" ")))
    yield first, len(text)


def _pieces(text: str, measure: Measure, room: float) -> Iterator[tuple[int, int]]:
    """Words, with the spaces after them. One that is wider than a line comes in pieces that each fill one."""
    for start, end in pairwise([0, *_breaks(text), len(text)]):
        if measure(start, end) > room:
            for cluster in _UNBREAKABLE.finditer(text, start, end):
                if cluster.start() > start and cluster[0] != " " and measure(start, cluster.end()) > room:
                    yield start, cluster.start()
                    start = cluster.start()
        yield start, end


def _breaks(text: str) -> Iterator[int]:
    thai_words = {
        run.start() + length for run in _THAI.finditer(text) for length in accumulate(map(len, _thai().parse(run[0])))
    }
    for left, right in pairwise(_UNBREAKABLE.finditer(text)):
        before, after = left[0][0], right[0][0]
        if before in " \u200b":
            allowed = after != " "
        elif _NEVER_LAST.match(before) or _NEVER_FIRST.match(after) or _DIGIT.match(before):
            # A figure keeps its unit, as in 5万円.
            allowed = False
        else:
            allowed = right.start() in thai_words or bool(_IDEOGRAPHIC.search(before + after))
        if allowed:
            yield right.start()


@cache
def _thai() -> budoux.Parser:
    return budoux.load_default_thai_parser()
