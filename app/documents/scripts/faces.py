"""Fonts as HarfBuzz reads them."""

from functools import cache
from typing import Any

import uharfbuzz as hb

from app.documents import typefaces
from app.documents.typefaces import File, Font

EM = 1000


@cache
def face(font: Font) -> Any:
    # A file is mapped, not read, and one that is not a font has no glyphs.
    blob = hb.Blob.from_file_path(str(font.path)) if isinstance(font, File) else hb.Blob(typefaces.read(font))
    scaled = hb.Font(hb.Face(blob))
    scaled.scale = (EM, EM)
    if isinstance(font, File):
        scaled.set_variations({"wght": 700 if font.bold else 400})
    return scaled


def covers(font: Font, text: str) -> bool:
    return all(face(font).get_nominal_glyph(ord(char)) for char in text)


def postscript_name(font: Font) -> str:
    name = face(font).face.get_name(hb.OTNameIdPredefined.POSTSCRIPT_NAME) or "Font"
    if isinstance(font, File) and font.bold and face(font).face.has_var_data:
        name = name.replace("Regular", "Bold")
    return "".join(char for char in name if char.isascii() and (char.isalnum() or char == "-"))
