"""Other ways to print the same invoice. Each is kept warm, and is handed its text already worked out and formatted."""

import json
import os
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from html import escape
from io import BytesIO
from pathlib import Path

from app.documents import fonts, typefaces
from app.documents.layout import Layout
from app.documents.pdf import POINTS
from app.documents.sheet import Sheet
from app.documents.theme import Theme
from app.documents.typesetting import Text
from app.domain.invoice import Paper

Printer = Callable[[Sheet], Callable[[], bytes]]
"""Prepares a sheet, and gives the work that is timed."""

_PAPER = POINTS[Paper.LETTER]
_CSS = """
@font-face { font-family: Invoice; src: url(regular.ttf) }
@font-face { font-family: Invoice; src: url(bold.ttf); font-weight: bold }
@page { size: letter; margin: 52pt }
body { margin: 0; font: 9.5pt/14pt Invoice; color: #16182b }
table { width: 100%; border-collapse: collapse; margin-bottom: 22pt }
td { padding: 0; vertical-align: top }
td + td { text-align: right }
.lines td { padding: 6pt 0; border-bottom: .5pt solid #dfe1ea }
.lines tr:first-child { font-weight: bold; color: #4338ca }
.due { width: 220pt; background: #f2f3fc; border-radius: 6pt }
big { font: bold 22pt/30pt Invoice }
"""
_TYPST = """
#let d = json(bytes(sys.inputs.sheet))
#set page(paper: "us-letter", margin: 52pt)
#set text(font: "Noto Sans", size: 9.5pt, fill: rgb("#16182b"))
#let big(words) = text(22pt, strong(words))
#let lines(all) = all.join(linebreak())
#let halves(a, b) = grid(columns: (1fr, 220pt), align: (left, right), a, b)
#halves(big(d.seller.first()), big(d.title))
#halves(lines(d.seller.slice(1)), lines(d.facts))
#halves(lines(d.client), block(fill: rgb("#f2f3fc"), radius: 6pt, inset: 16pt,
  lines((d.due.at(0), big(d.due.at(1)), d.due.at(2)))))
#table(columns: (1fr, auto, auto, auto), align: (left, right, right, right),
  stroke: (x: none, y: .5pt + rgb("#dfe1ea")), ..d.head.map(strong), ..d.rows.flatten())
#halves(none, lines(d.summary))
"""


class Missing(Exception):
    """Says why a peer cannot run here."""


def write_fonts(folder: Path) -> None:
    (folder / "regular.ttf").write_bytes(typefaces.read(fonts.REGULAR))
    (folder / "bold.ttf").write_bytes(typefaces.read(fonts.BOLD))


@contextmanager
def bare_canvas(_folder: Path) -> Iterator[Printer]:
    """The floor: strings at places known beforehand, with no measuring, colour or rules."""
    from reportlab.pdfbase.pdfmetrics import registerFont
    from reportlab.pdfgen.canvas import Canvas

    for font in (fonts.REGULAR, fonts.BOLD):
        registerFont(fonts.load(font))

    def draw(texts: list[tuple[float, Text]]) -> bytes:
        file, last = BytesIO(), None
        canvas = Canvas(file, _PAPER, initialFontName=fonts.REGULAR)
        for y, text in texts:
            if text.style[:2] != last:
                last = text.style[:2]
                canvas.setFont(*last)
            canvas.drawString(text.x, y, text.text)
        canvas.save()
        return file.getvalue()

    def prepare(sheet: Sheet) -> Callable[[], bytes]:
        [page] = Layout(sheet, Theme(), _PAPER, "").pages()
        shapes = [(_PAPER[1] - top - shape.y, shape) for top, strip in page for shape in strip.shapes]
        return partial(draw, [(y, shape) for y, shape in shapes if isinstance(shape, Text)])

    yield prepare


@contextmanager
def weasyprint(folder: Path) -> Iterator[Printer]:
    """The style sheet and its fonts are read once."""
    try:
        from weasyprint import CSS, HTML
        from weasyprint.text.fonts import FontConfiguration
    except (ImportError, OSError) as error:
        raise Missing("it needs pip install '.[bench]', and Pango") from error
    loaded = FontConfiguration()
    style = CSS(string=_CSS, base_url=f"{folder.as_uri()}/", font_config=loaded)

    def draw(body: str) -> bytes:
        return bytes(HTML(string=body).write_pdf(stylesheets=[style], font_config=loaded))

    yield lambda sheet: partial(draw, _html(sheet))


@contextmanager
def chromium(folder: Path) -> Iterator[Printer]:
    """One tab stays open with its fonts loaded, and only its body is replaced."""
    names = ("chromium", "chromium-browser", "google-chrome")
    path = os.environ.get("TEST_CHROMIUM") or next(filter(None, map(shutil.which, names)), None)
    if not path:
        raise Missing("it is neither on PATH nor at TEST_CHROMIUM")
    try:
        from playwright.sync_api import sync_playwright
    except ImportError as error:
        raise Missing("it needs pip install playwright") from error
    blank = folder / "blank.html"
    blank.write_text(f"<!doctype html><meta charset=utf-8><style>{_CSS}</style><body>", encoding="utf-8")
    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=path) as browser:
        page = browser.new_page()
        page.goto(blank.as_uri())
        page.evaluate("Promise.all([...document.fonts].map(font => font.load())).then(() => null)")

        def draw(body: str) -> bytes:
            page.evaluate("body => { document.body.innerHTML = body }", body)
            return page.pdf(prefer_css_page_size=True, print_background=True)

        yield lambda sheet: partial(draw, _html(sheet))


@contextmanager
def typst(folder: Path) -> Iterator[Printer]:
    """One compiler serves every run, so it keeps what it can of the last."""
    try:
        from typst import Compiler
    except ImportError as error:
        raise Missing("it needs pip install '.[bench]'") from error
    source = folder / "invoice.typ"
    source.write_text(_TYPST, encoding="utf-8")
    compiler = Compiler(str(source), font_paths=[str(folder)], ignore_system_fonts=True)

    def draw(words: str) -> bytes:
        pdf = compiler.compile(sys_inputs={"sheet": words})
        assert isinstance(pdf, bytes)
        return pdf

    yield lambda sheet: partial(draw, json.dumps(vars(_Words(sheet))))


class _Words:
    def __init__(self, sheet: Sheet) -> None:
        labels = sheet.labels
        self.title = sheet.title
        self.seller = [sheet.seller.name, *sheet.seller.lines]
        self.client = [labels.client, sheet.client.name, *sheet.client.lines]
        self.facts = [f"{each.label} {each.value}" for each in sheet.facts]
        self.due = [sheet.amount_due.label, sheet.amount_due.value, sheet.due_note]
        self.head = [labels.description, labels.quantity, labels.rate, labels.amount]
        self.rows = [[row.description, row.quantity, row.rate, row.amount] for row in sheet.rows]
        self.summary = [f"{each.label} {each.value}" for each in sheet.summary]


def _html(sheet: Sheet) -> str:
    def lines(texts: list[str]) -> str:
        return "<br>".join(map(escape, texts))

    words = _Words(sheet)
    label, amount, note = map(escape, words.due)
    rows = "".join("<tr>" + "".join(f"<td>{escape(cell)}" for cell in row) for row in [words.head, *words.rows])
    return (
        f"<table><tr><td><big>{escape(words.seller[0])}</big><td><big>{escape(words.title)}</big>"
        f"<tr><td>{lines(words.seller[1:])}<td>{lines(words.facts)}"
        f"<tr><td>{lines(words.client)}<td class=due>{label}<br><big>{amount}</big><br>{note}</table>"
        f"<table class=lines>{rows}</table><p style='text-align: right'>{lines(words.summary)}</p>"
    )
