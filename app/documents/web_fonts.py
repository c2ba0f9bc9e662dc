"""A brand's font for a browser. Only its Latin, Greek and Cyrillic part is sent; the system has the rest."""

from functools import cache

from app.documents import typefaces
from app.domain.brand import Font

_KEPT = (*range(0x20, 0x530), *range(0x1E00, 0x2200))


@cache
def web_font(font: Font, *, bold: bool) -> bytes:
    import uharfbuzz as hb

    family, wanted = typefaces.OF_BRAND[font], hb.SubsetInput()
    wanted.unicode_set.update(_KEPT)
    wanted.layout_feature_tag_set.add(int.from_bytes(b"tnum"))
    whole = hb.Face(hb.Blob(typefaces.read(family.bold if bold else family.regular)))
    return bytes(hb.subset(whole, wanted).blob.data)
