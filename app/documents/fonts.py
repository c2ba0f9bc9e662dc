"""Which font prints each character. Fonts are loaded on first use."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import fields, is_dataclass
from functools import cache, lru_cache
from io import BytesIO
from itertools import groupby
from typing import TYPE_CHECKING

from app.documents.sheet import sheet
from app.domain.invoice import Invoice
from app.domain.status import Standing, Status

if TYPE_CHECKING:
    from reportlab.pdfbase.ttfonts import TTFont

SUBSTITUTE = "\ufffd"
# Fonts go by their names in pymupdf-fonts. These two are Noto Sans.
REGULAR, BOLD = "notos", "notosbo"
# FiraGO and Cascadia Mono lend only symbols, such as the baht, arrows and ticks.
_SYMBOL_FONTS = {REGULAR: ("figo", "cascadia"), BOLD: ("figbo", "cascadiab")}
# Hebrew to Lao. Set one glyph after another, these would look plausible and read wrongly.
_NEEDS_SHAPING = re.compile(r"[\u0590-\u0e3e\u0e40-\u0eff]")
_VARIATION_SELECTOR = re.compile(r"[\ufe00-\ufe0f]")
_NO_BREAK_SPACES = "\u00a0\u2007\u202f"


def missing_glyphs(invoice: Invoice) -> list[str]:
    """The distinct characters that the PDF cannot print, in order of appearance."""
    printed = sheet(invoice, Standing(invoice.totals.total, invoice.due_date), Status.SENT)
    characters = dict.fromkeys(unicodedata.normalize("NFC", "\n".join(_strings(printed))))
    return [char for char in characters if _as_printed(char) == SUBSTITUTE]


def printable(line: str) -> str:
    """One line as it will print: composed, less invisible controls, with a substitute for each missing glyph."""
    if line.isascii() and line.isprintable():
        return line
    return "".join(map(_as_printed, unicodedata.normalize("NFC", line)))


def runs(text: str, font: str) -> list[tuple[str, str]]:
    """Printable text as stretches of (font, text)."""
    if text.isascii():
        return [(font, text)]
    return [(name, "".join(chars)) for name, chars in groupby(text, lambda char: _font_for(char, font) or font)]


def width(text: str, font: str, size: float) -> float:
    return sum(float(load(name).stringWidth(run, size)) for name, run in runs(text, font))


@cache
def load(font: str) -> "TTFont":
    from pymupdf_fonts import myfont
    from reportlab.pdfbase.ttfonts import TTFont

    return TTFont(font, BytesIO(myfont(font)), asciiReadable=False)


@lru_cache(maxsize=4096)
def _as_printed(char: str) -> str:
    if char.isspace():
        return "\u00a0" if char in _NO_BREAK_SPACES else " "
    if unicodedata.category(char) in ("Cc", "Cf") or _VARIATION_SELECTOR.match(char):
        return ""
    return char if _font_for(char, REGULAR) else SUBSTITUTE


@lru_cache(maxsize=4096)
def _font_for(char: str, font: str) -> str | None:
    if _NEEDS_SHAPING.match(char):
        return None
    lenders = _SYMBOL_FONTS[font] if unicodedata.category(char).startswith("S") else ()
    return next((name for name in (font, *lenders) if load(name).face.charToGlyph.get(ord(char))), None)


def _strings(part: object) -> Iterator[str]:
    if isinstance(part, str):
        yield part
    elif isinstance(part, tuple):
        for item in part:
            yield from _strings(item)
    elif is_dataclass(part):
        yield from _strings(tuple(getattr(part, field.name) for field in fields(part)))
