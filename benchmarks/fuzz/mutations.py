"""Damage of the kinds that break readers: extreme figures and dates, odd characters, cuts and repeats."""

import re
import zipfile
from io import BytesIO
from random import Random

_SHORT_FIGURES = (
    "0 00 -0 -1 0.0001 1/0 0/0 1e999 1e-999 1E+999999999 NaN sNaN Infinity 99999999999999999999 1,2,3 1..2 100% 31 13 "
    "0000 0001 9999 999999 2958466 24:60 99999999:00 9999-12-31 0001-01-01 0000-00-00 31/02/2026 ² ½ ٣ ① １２"
)
_FIGURES = [*_SHORT_FIGURES.split(), "9" * 40, "9" * 5000, "0." + "0" * 400 + "1"]
_MARKS = [*"\0\n\r\t\"',;:|<>&%$€-()/\\.=?ßİ\u202e\u0301\ufeff\U0001f600", "&#0;", "&#x110000;", "&#xD800;", "XXX"]
_FIGURE = re.compile(rb"\d+")
_WHOLE_FIGURE = re.compile(rb"\d[\d.,:/-]*\d|\d")


def mutate(random: Random, seeds: list[bytes]) -> bytes:
    content = random.choice(seeds)
    if content.startswith(b"PK") and random.random() < 0.9:
        return _inside_workbook(random, content)
    for _ in range(random.choice((1, 1, 2, 4))):
        content = _once(random, content, random.choice(seeds))
    return content


def with_part(workbook: bytes, name: str, content: bytes) -> bytes:
    file = BytesIO()
    with zipfile.ZipFile(BytesIO(workbook)) as old, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as new:
        for each in old.namelist():
            new.writestr(each, content if each == name else old.read(each))
    return file.getvalue()


def _inside_workbook(random: Random, workbook: bytes) -> bytes:
    """A changed byte of the archive only fails its checksum, so the XML within is changed."""
    with zipfile.ZipFile(BytesIO(workbook)) as archive:
        name = random.choice(["xl/worksheets/sheet1.xml"] * 30 + archive.namelist())
        part = archive.read(name)
    values = list(re.finditer(rb"(?<=<[vt]>)[^<]+", part))
    if values and random.random() < 0.7:
        return with_part(workbook, name, _swap(random, part, values))
    return with_part(workbook, name, _once(random, part, part))


def _once(random: Random, content: bytes, other: bytes) -> bytes:
    at = random.randint(0, len(content))
    before, after, span = content[:at], content[at:], random.randint(1, 30)
    match random.randrange(10):
        case 0 | 1 | 2 | 3 if figures := list(random.choice((_FIGURE, _WHOLE_FIGURE)).finditer(content)):
            return _swap(random, content, figures)
        case 4:
            return before + bytes([random.randrange(random.choice((13, 256)))]) + after[1:]
        case 5:
            return before + after[span:] if random.random() < 0.8 else before
        case 6:
            return before + after[:span] * random.choice((2, 3, 50, 2000)) + after
        case 7:
            return before + other[random.randint(0, len(other)) :][: span * 3] + after
        case _:
            return before + random.choice(_MARKS).encode() * random.choice((1, 1, 1, 900)) + after


def _swap(random: Random, content: bytes, places: list[re.Match[bytes]]) -> bytes:
    place = random.choice(places)
    return content[: place.start()] + random.choice(_FIGURES).encode() + content[place.end() :]
