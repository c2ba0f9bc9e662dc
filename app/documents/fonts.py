"""Which font prints each character. Fonts are loaded on first use."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import fields, is_dataclass
from functools import cache, lru_cache
from io import BytesIO
from itertools import groupby
from typing import TYPE_CHECKING

from app.documents import typefaces
from app.documents.sheet import sheet
from app.documents.typefaces import CASCADIA, FIRA_GO, NOTO_SANS, File, Font
from app.domain.invoice import Invoice
from app.domain.status import Standing, Status

if TYPE_CHECKING:
    from reportlab.pdfbase.ttfonts import TTFont

SUBSTITUTE = "\ufffd"
REGULAR, BOLD = NOTO_SANS.regular, NOTO_SANS.bold
# The zero-width space, the joiners and the direction marks. Overrides are dropped, as they can disguise a figure.
SHAPING_CONTROLS = "\u200b\u200c\u200d\u200e\u200f"
_CONTROLS = re.compile(f"[{SHAPING_CONTROLS}]+")
# Hebrew, Arabic, Devanagari and Thai, less the baht sign.
_SHAPED = re.compile(r"[\u0590-\u06ff\u0750-\u077f\u0870-\u097f\u0e01-\u0e3e\u0e40-\u0e5b\ufb1d-\ufdff\ufe70-\ufefc]")
_THAI = re.compile(r"[\u0e01-\u0e5b]")
_CJK = re.compile(
    r"[\u1100-\u11ff\u2e80-\u9fff\uac00-\ud7ff\uf900-\ufaff\ufe30-\ufe6f\uff00-\uffef\U00020000-\U000323af]"
)
# Among these are signs that only CJK fonts have, such as the circled numbers.
_SIGNS = re.compile(r"[\u2030-\u27ff]")
_MAYBE_SHAPED = re.compile(r"[\u0590-\u1dff\u2030-\U000323af]")
_VARIATION_SELECTOR = re.compile(r"[\ufe00-\ufe0f\U000e0100-\U000e01ef]")
_NO_BREAK_SPACES = "\u00a0\u2007\u202f"


def missing_glyphs(invoice: Invoice) -> list[str]:
    """The distinct characters that the PDF cannot print, in order of appearance."""
    printed = sheet(invoice, Standing(invoice.totals.total, invoice.due_date), Status.SENT)
    characters = dict.fromkeys(unicodedata.normalize("NFC", "\n".join(_strings(printed))))
    return [char for char in characters if _as_printed(char) == SUBSTITUTE]


def glyph_warning(missing: list[str]) -> str:
    warning = f"The PDF cannot print these characters: {' '.join(missing[:20])}"
    if any(map(_CJK.match, missing)) and not typefaces.has_cjk_extra():
        return f"{warning}. For Chinese, Japanese and Korean, run pip install '.[cjk]' in InvoiceForge's folder."
    return warning


def printable(line: str) -> str:
    """One line as it will print: composed, less invisible controls, with a substitute for each missing glyph."""
    if line.isascii() and line.isprintable():
        return line
    printed = "".join(map(_as_printed, unicodedata.normalize("NFC", line)))
    return _CONTROLS.sub((lambda run: run[0][:3]) if _SHAPED.search(printed) else "", printed)


def needs_shaping(text: str) -> bool:
    return not text.isascii() and any(map(_is_shaped, _MAYBE_SHAPED.findall(text)))


def runs(text: str, font: str) -> list[tuple[str, str]]:
    """Printable text that needs no shaping, as stretches of (font, text)."""
    if text.isascii():
        return [(font, text)]
    return [(str(name), "".join(chars)) for name, chars in groupby(text, lambda char: font_for(char, font) or font)]


def width(text: str, font: str, size: float) -> float:
    return sum(float(load(name).stringWidth(run, size)) for name, run in runs(text, font))


@cache
def load(font: str) -> "TTFont":
    from reportlab.pdfbase.ttfonts import TTFont

    return TTFont(font, BytesIO(typefaces.read(font)), asciiReadable=False)


@lru_cache(maxsize=4096)
def _as_printed(char: str) -> str:
    if char.isspace():
        return "\u00a0" if char in _NO_BREAK_SPACES else " "
    if char in SHAPING_CONTROLS:
        return char
    if unicodedata.category(char) in ("Cc", "Cf") or _VARIATION_SELECTOR.match(char):
        return ""
    return char if font_for(char, REGULAR) else SUBSTITUTE


@lru_cache(maxsize=4096)
def _is_shaped(char: str) -> bool:
    return bool(_SHAPED.match(char)) or isinstance(font_for(char, REGULAR), File)


@lru_cache(maxsize=16384)
def font_for(char: str, font: str) -> Font | None:
    """The font itself if it has the character, or else the one that lends it."""
    if _SHAPED.match(char):
        return _first_with(char, typefaces.thai_fonts(font) if _THAI.match(char) else (FIRA_GO.like(font),))
    # The last two lend only symbols, such as the baht, arrows and ticks.
    lenders = (NOTO_SANS, FIRA_GO, CASCADIA) if unicodedata.category(char).startswith("S") else (NOTO_SANS,)
    for name in (font, *(family.like(font) for family in lenders)):
        if load(name).face.charToGlyph.get(ord(char)):
            return name
    return _first_with(char, typefaces.cjk_fonts(font)) if _CJK.match(char) or _SIGNS.match(char) else None


def _first_with(char: str, candidates: Iterable[Font]) -> Font | None:
    from app.documents.scripts.faces import covers

    return next((font for font in candidates if covers(font, char)), None)


def _strings(part: object) -> Iterator[str]:
    if isinstance(part, str):
        yield part
    elif isinstance(part, tuple):
        for item in part:
            yield from _strings(item)
    elif is_dataclass(part):
        yield from _strings(tuple(getattr(part, field.name) for field in fields(part)))
