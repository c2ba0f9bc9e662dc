"""Pages to bytes, on ReportLab's canvas."""

from dataclasses import dataclass
from datetime import date
from functools import cache, cached_property, lru_cache
from io import BytesIO
from threading import Lock
from typing import TYPE_CHECKING

from PIL import Image
from reportlab.lib.colors import Color, HexColor
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfgen.canvas import Canvas

from app.documents import fonts
from app.documents.flow import Box, Page, Pattern, Picture, Rule
from app.documents.typesetting import Text, is_shaped

if TYPE_CHECKING:
    from app.documents.scripts.embedding import ShapedFonts

# ReportLab's fonts are global, and embedding one moves a file position that all documents share.
_ONE_AT_A_TIME = Lock()


@dataclass(frozen=True)
class Metadata:
    title: str
    author: str
    created: date


class _Canvas(Canvas):
    @cached_property
    def shaped(self) -> "ShapedFonts":
        from app.documents.scripts.embedding import ShapedFonts

        return ShapedFonts()

    def save(self) -> None:
        if "shaped" in vars(self):
            self.shaped.embed(self._doc)  # type: ignore[attr-defined]
        super().save()


def paint(pages: list[Page], size: tuple[float, float], metadata: Metadata) -> bytes:
    file = BytesIO()
    with _ONE_AT_A_TIME:
        # Naming the first font keeps out Helvetica, which would not be embedded.
        font = _registered(fonts.REGULAR)
        canvas = _Canvas(file, size, invariant=True, initialFontName=font, lang="en")  # type: ignore[arg-type]
        _describe(canvas, metadata)
        for page in pages:
            _paint_page(canvas, page, size[1])
        canvas.save()
    return file.getvalue()


def _describe(canvas: Canvas, metadata: Metadata) -> None:
    canvas.setTitle(metadata.title)
    canvas.setAuthor(metadata.author)
    canvas.setSubject("")
    canvas.setCreator("InvoiceForge")
    canvas.setDateFormatter(lambda *_: f"D:{metadata.created:%Y%m%d}120000Z")
    canvas.setViewerPreference("DisplayDocTitle", "true")


@lru_cache(maxsize=256)
def _colour(code: str) -> Color:
    return HexColor(code)


def _paint_page(canvas: _Canvas, page: Page, height: float) -> None:
    texts: list[tuple[float, Text]] = []
    for top, strip in page:
        for shape in strip.shapes:
            y = height - top - shape.y
            if isinstance(shape, Box):
                canvas.setFillColor(_colour(shape.color))
                canvas.roundRect(shape.x, y - shape.height, shape.width, shape.height, shape.radius, stroke=0, fill=1)
            elif isinstance(shape, Rule):
                canvas.setStrokeColor(_colour(shape.color))
                canvas.setLineWidth(shape.weight)
                canvas.line(shape.x, y, shape.x + shape.width, y)
            elif isinstance(shape, Pattern):
                _fill(canvas, shape, y)
            elif isinstance(shape, Picture):
                _place(canvas, shape, y)
            elif shape.text:
                texts.append((y, shape))
    _write(canvas, texts)
    canvas.showPage()


def _fill(canvas: Canvas, pattern: Pattern, top: float) -> None:
    """As one path, or viewers show hairlines between the rows."""
    path, square = canvas.beginPath(), pattern.square
    for column, row, length in pattern.runs:
        path.rect(pattern.x + column * square, top - (row + 1) * square, length * square, square)
    canvas.setFillColor(_colour(pattern.color))
    canvas.drawPath(path, stroke=0, fill=1)


def _place(canvas: Canvas, picture: Picture, top: float) -> None:
    pixels = ImageReader(Image.open(BytesIO(picture.png)).convert("RGBA"))
    canvas.drawImage(pixels, picture.x, top - picture.height, picture.width, picture.height, mask="auto")


def _write(canvas: _Canvas, texts: list[tuple[float, Text]]) -> None:
    pen = canvas.beginText()
    color = None
    for y, (x, _, text, style, link) in texts:
        pen.setTextOrigin(x, y)
        if style.color != color:
            color = style.color
            pen.setFillColor(_colour(color))
        if is_shaped(text):
            # ReportLab has no public way to add operators inside a text object.
            pen._code.append(canvas.shaped.operators(text, style.font, style.size))  # type: ignore[attr-defined]
        else:
            for font, run in fonts.runs(text, style.font):
                pen.setFont(_registered(font), style.size)
                pen.textOut(run)
        if link:
            canvas.linkURL(link, (x, y - style.size * 0.3, x + style.width(text), y + style.size))
    canvas.drawText(pen)


@cache
def _registered(font: str) -> str:
    registerFont(fonts.load(font))
    return font
