"""Shaped text in a PDF.

Each font is embedded as a small TrueType font with one glyph for each cluster that the document uses. So the source may
have any kind of outline, and a glyph maps back to exactly the characters typed, however shaping merged or moved them.
"""

from hashlib import sha256
from io import BytesIO
from itertools import groupby
from typing import Any

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.cu2quPen import Cu2QuPen
from fontTools.pens.transformPen import TransformPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from reportlab.lib.rl_accel import fp_str
from reportlab.pdfbase.pdfdoc import PDFArray, PDFDictionary, PDFName, PDFStream, PDFString, PDFZCompress

from app.documents.scripts.faces import EM, face, postscript_name
from app.documents.scripts.shaping import Cluster, Line, shape
from app.documents.typefaces import Font

_ASCENT, _DESCENT = 880, -240
_SYMBOLIC = 4
_MOST_MAPPINGS_A_BLOCK = 100
_LONGEST_MAPPING = 128
_CMAP = """/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <0000> <FFFF> endcodespacerange
{}
endcmap CMapName currentdict /CMap defineresource pop end end"""


class ShapedFonts:
    """Those of one document."""

    def __init__(self) -> None:
        self._codes: dict[Font, dict[Cluster, int]] = {}

    def operators(self, text: str, font: str, size: float) -> str:
        """What draws a line at the text cursor."""
        line = Line.of(text)
        operators = [f"{fp_str(line.indent)} 0 Td"]
        for source, clusters in groupby(shape(line, font), lambda cluster: cluster.font):
            codes = self._codes.setdefault(source, {})
            string = "".join(f"{codes.setdefault(cluster, len(codes) + 1):04X}" for cluster in clusters)
            operators.append(f"/S{list(self._codes).index(source)} {fp_str(size)} Tf <{string}> Tj")
        return " ".join(operators)

    def embed(self, document: Any) -> None:
        for index, (font, codes) in enumerate(self._codes.items()):
            embedded = _font(document, postscript_name(font), list(codes))
            document.idToObject["BasicFonts"].dict[f"S{index}"] = document.Reference(embedded)


def _font(document: Any, name: str, clusters: list[Cluster]) -> PDFDictionary:
    file, box = _truetype(name, clusters)
    tag = "".join(chr(ord("A") + byte % 26) for byte in sha256(file).digest()[:6])
    subset = PDFName(f"{tag}+{name}")
    descriptor = _dictionary(
        Type="/FontDescriptor",
        FontName=subset,
        Flags=_SYMBOLIC,
        FontBBox=PDFArray(box),
        ItalicAngle=0,
        Ascent=_ASCENT,
        Descent=_DESCENT,
        CapHeight=714,
        StemV=80,
        FontFile2=document.Reference(_stream(file, Length1=len(file))),
    )
    glyphs = _dictionary(
        Type="/Font",
        Subtype="/CIDFontType2",
        BaseFont=subset,
        CIDSystemInfo=_dictionary(Registry=PDFString("Adobe"), Ordering=PDFString("Identity"), Supplement=0),
        FontDescriptor=document.Reference(descriptor),
        CIDToGIDMap="/Identity",
        W=PDFArray([1, PDFArray([max(cluster.advance, 0) for cluster in clusters])]),
    )
    return _dictionary(
        Type="/Font",
        Subtype="/Type0",
        BaseFont=subset,
        Encoding="/Identity-H",
        DescendantFonts=PDFArray([document.Reference(glyphs)]),
        ToUnicode=document.Reference(_stream(_to_unicode(clusters).encode())),
    )


def _dictionary(**entries: object) -> PDFDictionary:
    return PDFDictionary(entries)


def _stream(content: bytes, **entries: object) -> PDFStream:
    return PDFStream(PDFDictionary(entries), content, [PDFZCompress])


def _truetype(name: str, clusters: list[Cluster]) -> tuple[bytes, list[int]]:
    """The font's file, and the box that holds all its glyphs."""
    named = {f"g{code}": cluster for code, cluster in enumerate(clusters, 1)}
    outlines = {".notdef": TTGlyphPen(None).glyph()} | {key: _outline(cluster) for key, cluster in named.items()}
    builder = FontBuilder(EM)
    builder.updateHead(created=0, modified=0)
    builder.setupGlyphOrder(list(outlines))
    builder.setupCharacterMap({})
    builder.setupGlyf(outlines)
    metrics = {key: (max(cluster.advance, 0), outlines[key].xMin) for key, cluster in named.items()}
    builder.setupHorizontalMetrics({".notdef": (0, 0)} | metrics)
    builder.setupHorizontalHeader(ascent=_ASCENT, descent=_DESCENT)
    builder.setupNameTable({"familyName": name, "styleName": "Regular", "psName": name})
    builder.setupPost(keepGlyphNames=False)
    file = BytesIO()
    builder.save(file)
    head = builder.font["head"]
    return file.getvalue(), [head.xMin, head.yMin, head.xMax, head.yMax]


def _outline(cluster: Cluster) -> Any:
    pen = TTGlyphPen(None)
    for glyph, x, y in cluster.glyphs:
        face(cluster.font).draw_glyph_with_pen(glyph, TransformPen(Cu2QuPen(pen, max_err=1), (1, 0, 0, 1, x, y)))
    return pen.glyph()


def _to_unicode(clusters: list[Cluster]) -> str:
    # Viewers turn right-to-left text around character by character, also inside a ligature.
    texts = (cluster.text[:_LONGEST_MAPPING][:: -1 if cluster.right_to_left else 1] for cluster in clusters)
    rows = [f"<{code:04X}> <{text.encode('utf-16-be').hex()}>" for code, text in enumerate(texts, 1)]
    blocks = (rows[start : start + _MOST_MAPPINGS_A_BLOCK] for start in range(0, len(rows), _MOST_MAPPINGS_A_BLOCK))
    return _CMAP.format("\n".join("\n".join((f"{len(block)} beginbfchar", *block, "endbfchar")) for block in blocks))
