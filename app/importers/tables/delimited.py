"""Rows of a CSV file, with any of the usual separators."""

import csv
import re
from collections.abc import Iterator

from app.importers.errors import UnreadableFile
from app.importers.limits import check_rows
from app.importers.tables.rows import Row
from app.importers.text import tidy

_SEPARATORS = ",;\t|~^:"
_NAMED_SEPARATOR = re.compile(r'\s*"?sep=(.)"?[,;\t ]*\n', re.IGNORECASE)
_PREVIEW_CHARACTERS = 64_000


def previews(text: str) -> dict[str, list[Row]]:
    """The start of the file as each possible separator would split it."""
    named = _NAMED_SEPARATOR.match(text[:100])
    start = text[:_PREVIEW_CHARACTERS]
    separators = named[1] if named and named[1] not in '" ' else _SEPARATORS
    return {each: list(_rows(start.split("\n")[:200], each, careful=False)) for each in separators}


def read_rows(text: str, separator: str) -> list[Row]:
    check_rows(text.count("\n") // 2, text.count(separator))  # Halved, as empty lines between rows are common.
    rows = list(_rows(text.split("\n"), separator, careful=True))
    check_rows(len(rows))
    return rows


def _rows(lines: list[str], separator: str, *, careful: bool) -> Iterator[Row]:
    reader = csv.reader((f"{line}\n" for line in lines), delimiter=separator, skipinitialspace=True)
    done = 0
    try:
        for record in reader:
            if careful and reader.line_num > done + 1:
                # An unclosed quotation mark would swallow the rows after it.
                list(csv.reader(lines[done : reader.line_num], reader.dialect, strict=True))
            cells = tuple(map(_cell, record))
            if any(cells) and not cells[0].lower().startswith(("sep=", "```")):
                yield Row(done + 1, cells)
            done = reader.line_num
    except csv.Error as error:
        raise UnreadableFile(
            f"Row {done + 1} has a quotation mark that is never closed, or a value that is far too long."
        ) from error


def _cell(text: str) -> str:
    text = tidy(text)
    # ="0012" is how an export keeps a spreadsheet from dropping the zeros.
    return text[2:-1] if text.startswith('="') and text.endswith('"') else text
