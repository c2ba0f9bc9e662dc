"""A report as a table. The page, the CSV and the JSON are all drawn from it, so they cannot disagree."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from typing import Any, Self

from app.documents.flat import Json
from app.documents.spreadsheets import Cell, csv_lines
from app.domain.money import to_major

Row = dict[str, Any]
"""Values by column key, with the row's `currency`, and ids that lead to its records."""


@dataclass(frozen=True)
class Column:
    key: str
    label: str
    kind: str = "money"
    """Or text, month, day, number or percent. Money is in minor units."""

    def cell(self, row: Row) -> Cell:
        value: Cell = row.get(self.key)
        if self.kind == "money" and isinstance(value, int):
            return to_major(value, row["currency"])
        return f"{value:%Y-%m}" if self.kind == "month" and value else value


@dataclass(frozen=True)
class Section:
    currency: str
    rows: Sequence[Row]
    total: Row | None = None


@dataclass(frozen=True)
class Table:
    columns: tuple[Column, ...]
    sections: list[Section]
    covers: dict[str, date | str]
    """The dates and choices that it was made with."""
    next: str | None = None

    def page(self, start: int, size: int) -> Self:
        """The same stretch of each section. Totals stay those of the whole."""
        cut = [replace(each, rows=each.rows[start : start + size]) for each in self.sections]
        more = any(len(each.rows) > start + size for each in self.sections)
        return replace(
            self, sections=[each for each in cut if each.rows or not start], next=str(start + size) if more else None
        )

    @property
    def rows(self) -> Iterator[Row]:
        return (row for section in self.sections for row in section.rows)


def as_csv(columns: Sequence[Column], rows: Iterable[Row]) -> Iterator[bytes]:
    """Without rows of totals, which a spreadsheet would add in a second time."""
    header = ["Currency", *(f"{each.label} (%)" if each.kind == "percent" else each.label for each in columns)]
    return csv_lines(header, ([row["currency"], *(column.cell(row) for column in columns)] for row in rows))


def as_json(table: Table) -> Json:
    def section(each: Section) -> Json:
        rows = [json_row(table.columns, row) for row in each.rows]
        return {"currency": each.currency, "rows": rows, "total": each.total and json_row(table.columns, each.total)}

    return {name: str(value) for name, value in table.covers.items()} | {
        "currencies": list(map(section, table.sections))
    }


def json_row(columns: Sequence[Column], row: Row) -> Json:
    def written(cell: Cell) -> str | int | None:
        return f"{cell:f}" if isinstance(cell, Decimal) else cell.isoformat() if isinstance(cell, date) else cell

    return row | {column.key: written(column.cell(row)) for column in columns if column.key in row}
