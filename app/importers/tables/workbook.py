"""Rows of an XLSX workbook."""

import warnings
import zipfile
from datetime import date, time, timedelta
from decimal import Decimal
from io import BytesIO
from typing import Any

from app.domain.errors import Refusal
from app.importers.errors import FileTooLarge, UnreadableFile
from app.importers.limits import MAX_UNPACKED_BYTES, check_rows
from app.importers.tables.rows import Cell, Row
from app.importers.text import tidy

_MOST_PARTS = 1000
# Real workbooks pack about tenfold.
_MOST_PACKING = 100


def is_workbook(content: bytes) -> bool:
    return content.startswith(b"PK\x03\x04")


def read_sheets(content: bytes) -> dict[str, list[Row]]:
    """The sheets that hold anything, by name. A formula gives the value that was saved with it."""
    try:
        _check_archive(content)
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # About styles, which are not read.
            return _sheets(content)
    except Refusal:
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML readers raise.
        raise UnreadableFile("The workbook is damaged, or declares XML entities. Save it again as XLSX.") from error


def _check_archive(content: bytes) -> None:
    with zipfile.ZipFile(BytesIO(content)) as archive:
        parts = archive.infolist()
    # zipfile never unpacks more than the size that a part declares.
    allowed = min(MAX_UNPACKED_BYTES, max(len(content) * _MOST_PACKING, 1_000_000))
    if len(parts) > _MOST_PARTS or sum(part.file_size for part in parts) > allowed:
        raise FileTooLarge("The workbook is too large once unpacked. Export a shorter period, or CSV.")
    if not any(part.filename.startswith("xl/") for part in parts):
        raise UnreadableFile("This is an archive, not an XLSX workbook. Unpack it, or save it as XLSX or CSV.")


def _sheets(content: bytes) -> dict[str, list[Row]]:
    from openpyxl import load_workbook

    book: Any = load_workbook(BytesIO(content), read_only=True, data_only=True, keep_links=False)
    sheets: dict[str, list[Row]] = {}
    rows_seen = cells_seen = 0
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # Some exports declare too few rows.
        for number, values in enumerate(sheet.iter_rows(values_only=True), start=1):
            rows_seen, cells_seen = rows_seen + 1, cells_seen + len(values)
            check_rows(rows_seen, cells_seen)
            cells = [_cell(value) for value in values]
            while cells and cells[-1] == "":
                cells.pop()
            if cells:
                sheets.setdefault(sheet.title, []).append(Row(number, tuple(cells)))
    book.close()
    return sheets


def _cell(value: object) -> Cell:
    if value is None:
        return ""
    if isinstance(value, date):
        return value
    if isinstance(value, time):
        value = timedelta(hours=value.hour, minutes=value.minute, seconds=value.second, microseconds=value.microsecond)
    if isinstance(value, timedelta):
        minutes, seconds = divmod(abs(round(value.total_seconds())), 60)
        return f"{'-' * (value.days < 0)}{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    if isinstance(value, float):
        # Excel shows 15 digits. What lies beyond them, or far behind the point, is binary noise.
        return Decimal(f"{round(value, 9):.15g}")
    return Decimal(value) if type(value) is int else tidy(str(value))
