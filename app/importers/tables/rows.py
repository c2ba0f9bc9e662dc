"""A row of a table, from a text file or a workbook."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

# A workbook's numbers and dates stay typed, so no decimal mark or day order has to be settled for them.
Cell = str | Decimal | date


@dataclass(frozen=True, slots=True)
class Row:
    """`number` is what an editor or a spreadsheet shows beside the row."""

    number: int
    cells: tuple[Cell, ...]

    @property
    def place(self) -> str:
        return f"row {self.number}"

    def cell(self, column: int | None) -> Cell:
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    def text(self, column: int | None) -> str:
        return text_of(self.cell(column))

    def texts(self) -> tuple[str, ...]:
        return tuple(map(text_of, self.cells))


def text_of(cell: Cell) -> str:
    return f"{cell:f}" if isinstance(cell, Decimal) else str(cell)
