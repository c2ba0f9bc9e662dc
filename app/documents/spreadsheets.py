"""CSV for spreadsheets. Text stays text there, and figures stay numbers."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from decimal import Decimal

Cell = str | Decimal | int | date | None
_STARTS_A_FORMULA = ("=", "+", "-", "@", "＝", "＋", "－", "＠")


def csv_lines(header: Sequence[str], rows: Iterable[Sequence[Cell]]) -> Iterator[bytes]:
    """UTF-8 with a byte-order mark, without which Excel misreads accents."""
    yield "\ufeff".encode() + _line(header)
    yield from map(_line, rows)


def _line(cells: Sequence[Cell]) -> bytes:
    line = io.StringIO()
    csv.writer(line).writerow(map(_written, cells))
    return line.getvalue().encode()


def _written(cell: Cell) -> str:
    if isinstance(cell, str):
        risky = cell.lstrip().startswith(_STARTS_A_FORMULA) or cell.startswith(("\t", "\r"))
        return f"'{cell}" if risky else cell
    return "" if cell is None else f"{cell:f}" if isinstance(cell, Decimal) else str(cell)
