"""One line of text as glyphs: joined, stacked and ordered from left to right."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

import regex
import uharfbuzz as hb

from app.documents import fonts
from app.documents.scripts import direction
from app.documents.scripts.faces import EM, covers, face
from app.documents.typefaces import Font

_GRAPHEME = regex.compile(r"\X")
_SCRIPTS = regex.compile(
    r"(?P<Arab>\p{scx=Arab})|(?P<Hebr>\p{Hebr})|(?P<Deva>\p{scx=Deva})|(?P<Thai>\p{Thai})|(?P<Hang>\p{Hang})"
    r"|(?P<Hani>[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\uff00-\uffef])"
)
_JAPANESE = re.compile(r"[\u3041-\u30fa\uff66-\uff9d]|(?:株式|有限|合同)会社")
_KOREAN = re.compile(r"[\uac00-\ud7a3]")
_CHARACTER_SETS = (("gb2312", "zh-Hans"), ("big5", "zh-Hant"), ("cp932", "ja"))
_INVISIBLE = dict.fromkeys(map(ord, fonts.SHAPING_CONTROLS))
# Latin must measure the same here as in a line that is not shaped.
_UNSHAPED = {"kern": False, "liga": False, "clig": False}
# No language stacks more. Past this, a glyph made of the whole cluster could overflow.
_MOST_GLYPHS = 12


class Cluster(NamedTuple):
    """Glyphs that stand for some characters together, such as a letter and its vowel signs. Lengths are in 1/EM."""

    font: Font
    text: str
    glyphs: tuple[tuple[int, int, int], ...]
    """Each a glyph's number in the font, and its x and y."""
    advance: int
    right_to_left: bool


class Line(str):
    """A line, with what only its whole paragraph can tell."""

    levels: tuple[int, ...]
    language: str
    indent = 0.0

    @classmethod
    def of(cls, text: str) -> "Line":
        if isinstance(text, cls):
            return text
        line = cls(text)
        line.levels, line.language = direction.levels(text), _han_language(text)
        return line

    def part(self, start: int, end: int) -> "Line":
        line = Line(self[start:end])
        line.levels, line.language = self.levels[start:end], self.language
        return line


def shape(line: Line, font: str) -> list[Cluster]:
    runs = []
    for (level, source, script), graphemes in groupby(_graphemes(line, font), lambda each: each[0]):
        text = "".join(grapheme for _, grapheme in graphemes)
        runs.append((level, _shape_run(text, source, script, line.language, level % 2 == 1)))
    return [cluster for run in direction.left_to_right(runs) for cluster in run]


def width(line: Line, font: str, size: float) -> float:
    return line.indent + sum(cluster.advance for cluster in shape(line, font)) * size / EM


def _graphemes(line: Line, font: str) -> Iterator[tuple[tuple[int, Font, str], str]]:
    for match in _GRAPHEME.finditer(line):
        for source, script, text in _sources(match[0], font):
            yield (line.levels[match.start()], source, script), text


@lru_cache(maxsize=8192)
def _sources(grapheme: str, font: str) -> tuple[tuple[Font, str, str], ...]:
    """A letter and its marks come from one font, if any has them all."""
    visible = grapheme.translate(_INVISIBLE)
    choices = [fonts.font_for(char, font) or font for char in visible]
    for choice in choices:
        if covers(choice, visible):
            return ((choice, _script(visible), grapheme),)
    return tuple((choice, _script(char), char) for choice, char in zip(choices, visible, strict=True))


def _script(text: str) -> str:
    match = _SCRIPTS.match(text) if fonts.needs_shaping(text) else None
    return (match and match.lastgroup) or ""


def _han_language(text: str) -> str:
    """China, Taiwan, Japan and Korea each draw some shared characters their own way."""
    if _JAPANESE.search(text):
        return "ja"
    if _KOREAN.search(text):
        return "ko"
    han = "".join(char for char in text if "\u4e00" <= char <= "\u9fff")
    return next((tag for codec, tag in _CHARACTER_SETS if b"?" not in han.encode(codec, "replace")), "zh-Hans")


def _near(offset: int) -> int:
    """A pile of marks must not climb over other lines."""
    return max(-2 * EM, min(offset, 2 * EM))


@lru_cache(maxsize=2048)
def _shape_run(text: str, font: Font, script: str, han_language: str, right_to_left: bool) -> tuple[Cluster, ...]:
    buffer = hb.Buffer()
    buffer.add_codepoints([ord(char) for char in text])
    buffer.direction = "rtl" if right_to_left else "ltr"
    buffer.script = script or "Latn"
    # Left unset, the language would come from the machine's locale.
    buffer.language = han_language if script in ("Hani", "Hang") else "und"
    buffer.flags = hb.BufferFlags.REMOVE_DEFAULT_IGNORABLES
    hb.shape(face(font), buffer, _UNSHAPED if script in ("", "Hani", "Hang") else {})

    starts = sorted({glyph.cluster for glyph in buffer.glyph_infos})
    ends = dict(zip(starts, [*starts[1:], len(text)], strict=False))
    clusters = []
    placed = zip(buffer.glyph_infos, buffer.glyph_positions, strict=True)
    for start, group in groupby(placed, lambda each: each[0].cluster):
        members, characters = list(group), text[start : ends[start]]
        for first in range(0, len(members), _MOST_GLYPHS):
            glyphs, x = [], 0
            for glyph, position in members[first : first + _MOST_GLYPHS]:
                glyphs.append((glyph.codepoint, x + _near(position.x_offset), _near(position.y_offset)))
                x += position.x_advance
            clusters.append(Cluster(font, "\u200d" if first else characters, tuple(glyphs), x, right_to_left))
    return tuple(clusters)
