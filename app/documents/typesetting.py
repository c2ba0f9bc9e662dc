"""Measuring and wrapping. Text is only ever characters: nothing in it is read as markup."""

from collections.abc import Iterator
from itertools import zip_longest
from typing import NamedTuple

from app.documents import fonts

# Sums of floats must not wrap a text that was measured to fit exactly.
_SLACK = 0.01


class Style(NamedTuple):
    font: str
    size: float
    color: str

    def width(self, text: str) -> float:
        if type(text) is str and text.isascii() and text.isprintable():
            return float(fonts.load(self.font).stringWidth(text, self.size))
        printed = text if _is_shaped_line(text) else fonts.printable(text)
        if not is_shaped(printed):
            return fonts.width(printed, self.font, self.size)
        from app.documents.scripts import shaping

        return shaping.width(shaping.Line.of(printed), self.font, self.size)


class Text(NamedTuple):
    """Printable text. `y` is its baseline, measured down from the top of whatever holds it."""

    x: float
    y: float
    text: str
    style: Style
    link: str = ""


TextLine = tuple[Text, ...]


def is_shaped(text: str) -> bool:
    return _is_shaped_line(text) or fonts.needs_shaping(text)


def _is_shaped_line(text: str) -> bool:
    """Whether it is a shaping.Line, asked without importing that. One may hold only the Latin part of its paragraph."""
    return hasattr(text, "levels")


def flush_left(text: str, style: Style, left: float, width: float, link: str = "") -> list[TextLine]:
    return [(Text(left, 0, line, style, link),) for line in wrap(text, style, width)]


def flush_right(text: str, style: Style, right: float, width: float) -> list[TextLine]:
    return [(Text(right - style.width(line), 0, line, style),) for line in wrap(text, style, width)]


def abreast(*columns: list[TextLine]) -> list[TextLine]:
    """Columns that are read across, such as a label and its value, as one."""
    return [sum(parts, ()) for parts in zip_longest(*columns, fillvalue=())]


def wrap(text: str, style: Style, width: float) -> list[str]:
    """Typed line breaks are kept, but several blank lines count as one."""
    lines: list[str] = []
    for typed in text.splitlines():
        paragraph = fonts.printable(typed).rstrip()
        if paragraph or (lines and lines[-1]):
            lines += [paragraph] if style.width(paragraph) <= width + _SLACK else _fill(paragraph, style, width)
    return lines


def _fill(paragraph: str, style: Style, width: float) -> Iterator[str]:
    if fonts.needs_shaping(paragraph):
        from app.documents.scripts import wrapping

        yield from wrapping.wrap(paragraph.lstrip(" "), style.font, style.size, width + _SLACK)
        return
    space = style.width(" ")
    line: list[str] = []
    used = 0.0
    for word, word_width in _words(paragraph, style, width):
        if line and used + word_width > width + _SLACK:
            yield " ".join(line)
            line, used = [], 0.0
        line.append(word)
        used += word_width + space
    yield " ".join(line)


def _words(paragraph: str, style: Style, width: float) -> Iterator[tuple[str, float]]:
    """Words with their widths. One that is wider than a line comes in pieces that each fill one."""
    for word in filter(None, paragraph.split(" ")):
        if (whole := style.width(word)) <= width + _SLACK:
            yield word, whole
            continue
        advances = {char: style.width(char) for char in set(word)}
        start, used = 0, 0.0
        for index, char in enumerate(word):
            if used + advances[char] > width and index > start:
                yield word[start:index], width
                start, used = index, 0.0
            used += advances[char]
        yield word[start:], used
