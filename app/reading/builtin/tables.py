"""Gives the bare numbers of a table the meaning of their column."""

from fractions import Fraction

from app.domain.quantity import Unit
from app.reading.builtin.passage import Passage, Piece, Role, Stretch
from app.reading.lexing.clock import hours_between
from app.reading.lexing.columns import column_named, is_heading
from app.reading.lexing.rates import EACH
from app.reading.lexing.terms import Form, Kind


def read_tables(passage: Passage) -> None:
    columns: list[str] = []
    for row in passage.rows:
        cells = _cells(row)
        texts = [passage.text[slice(*cell.span)] if cell else "" for cell in cells]
        if is_heading(texts):
            columns = [column_named(text) or "" for text in texts]
            row.claim(Role.FORMAT)
        elif all(piece.kind is Kind.MARK for piece in row):
            row.claim(Role.FORMAT)
        elif len(cells) == len(columns) and not _is_footer(cells):
            _read_row(list(zip(columns, cells, strict=True)))


def _cells(row: Stretch) -> list[Stretch]:
    cells = [Stretch()]
    for piece in row:
        if piece.word == "\t":
            cells.append(Stretch())
        else:
            cells[-1].append(piece)
    return cells


def _is_footer(cells: list[Stretch]) -> bool:
    label = next((cell for cell in cells if cell), Stretch())
    return label.says("total", "subtotal", "totals", "balance") or label.has("tax", "discount", "deposit")


def _read_row(cells: list[tuple[str, Stretch]]) -> None:
    by_column = {column: cell for column, cell in cells if cell}
    for column, cell in cells:
        for piece in cell:
            piece.column = column
        figures = cell.open(Kind.NUMBER, Kind.MONEY, Kind.TIME)
        if column in ("other", "unit", "billable"):
            cell.claim(Role.NOISE)
        elif len(figures) == 1 and cell[0] is figures[0]:
            _retype(figures[0], column, by_column)
    if "start" in by_column and "end" in by_column:
        start, end = by_column["start"][0], by_column["end"][0]
        if "hours" not in by_column and (hours := hours_between(start, end)):
            _as_time(start, Unit.HOURS, hours)
            start.forms |= {Form.CLOCK}
        else:
            start.role = Role.NOISE
        end.role = Role.NOISE


def _retype(figure: Piece, column: str, row: dict[str, Stretch]) -> None:
    if column in ("hours", "days", "weeks", "months") and figure.kind is not Kind.MONEY:
        _as_time(figure, Unit(column), figure.value)
    elif column in ("minutes", "pause") and figure.kind is not Kind.MONEY:
        in_minutes = figure.kind is Kind.NUMBER and (column == "minutes" or figure.value >= 5)
        _as_time(figure, Unit.HOURS, figure.value / 60 if in_minutes else figure.value)
        figure.tags |= {"pause"} if column == "pause" else set()
    elif column in ("rate", "price", "amount") and figure.kind is not Kind.TIME:
        figure.kind = Kind.MONEY
        counted = not row.keys().isdisjoint(("hours", "minutes", "days", "weeks", "months", "quantity", "start"))
        if column != "amount" and counted and not figure.per:
            figure.per = EACH


def _as_time(figure: Piece, unit: Unit, value: Fraction) -> None:
    figure.kind, figure.unit, figure.value = Kind.DURATION, unit, value
