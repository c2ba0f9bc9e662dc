"""Files made to exhaust a reader. Each must be refused."""

from collections.abc import Iterator
from io import BytesIO

from PIL import Image

from app.importers.limits import MAX_BYTES
from benchmarks.fuzz import seeds
from benchmarks.fuzz.mutations import with_part

_SHEET = "xl/worksheets/sheet1.xml"
_NAMESPACE = b"http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_ROWS = b'<worksheet xmlns="' + _NAMESPACE + b'"><sheetData>%b</sheetData></worksheet>'
_NESTED = b"".join(b'<!ENTITY e%d "%b">' % (level + 1, b"&e%d;" % level * 10) for level in range(9))
_ENTITIES = b'<!DOCTYPE d [<!ENTITY e0 "ha">%b]>' % _NESTED


def bombs() -> Iterator[tuple[str, bytes]]:
    book, picture = seeds.workbook(seeds.BANK_CSV[0]), BytesIO()
    yield "zip bomb", with_part(book, _SHEET, b" " * 64_000_000)
    yield "entities in a workbook", with_part(book, _SHEET, _ENTITIES + _ROWS % b"<row><c><v>&e9;</v></c></row>")
    yield "a billionth row", with_part(book, _SHEET, _ROWS % b'<row r="1000000000"><c><v>1</v></c></row>')
    yield "far columns", with_part(book, _SHEET, _ROWS % (b'<row><c r="ZZZ1"><v>1</v></c></row>' * 2000))
    yield "entities in XML", seeds.CAMT.replace(b"<Document", _ENTITIES + b"<Document").replace(b"Acme", b"&e9;")
    yield "deep XML", b"<Document>" + b"<a>" * 200_000
    yield "oversized", b"a,b\n" * (MAX_BYTES // 4 + 1)
    Image.new("1", (9000, 9000)).save(picture, "PNG")
    yield "pixel bomb", picture.getvalue()
