"""The lines and the totals under them. Figures get the width they need, and the description wraps in the rest."""

from dataclasses import dataclass

from app.documents.flow import Rule, Strip, kept_with_next, side_by_side
from app.documents.sheet import Entry, Row, Sheet
from app.documents.theme import HAIRLINE, INK, LEADING, RIGHT_COLUMN, Theme
from app.documents.typesetting import Style, TextLine, abreast, flush_left, flush_right

_GUTTER = 18
_PADDING = 6
_NARROWEST_FIGURES = 58
_NARROWEST_DESCRIPTION = 140
_QUANTITY_WRAPS_AT = 100


@dataclass(frozen=True)
class _Columns:
    left: float
    right: float
    widths: tuple[float, ...]
    """Of quantity, rate and amount."""
    figures: Style

    @property
    def description_width(self) -> float:
        return self.right - self.left - sum(self.widths) - 3 * _GUTTER

    def description(self, text: str, style: Style) -> list[TextLine]:
        return flush_left(text, style, self.left, self.description_width)

    def cells(self, texts: tuple[str, str, str], style: Style) -> list[list[TextLine]]:
        edges = (self.right - sum(width + _GUTTER for width in self.widths[index + 1 :]) for index in range(3))
        return [flush_right(text, style, *place) for text, *place in zip(texts, edges, self.widths, strict=True)]

    def rule(self, y: float, color: str, weight: float = 0.5) -> Rule:
        return Rule(self.left, y, self.right - self.left, color, weight)


def table(sheet: Sheet, theme: Theme, left: float, right: float) -> list[Strip]:
    columns = _measure(sheet.rows, theme.body, left, right)
    head = _head(sheet, theme, columns)
    body = [strip._replace(head=head) for strip in _body(sheet, theme, columns)]
    # The last line goes with the totals, so they never stand alone on a page.
    return [*head, *body[:-1], *kept_with_next(body[-1:]), *_summary(sheet, theme, left, right)]


def _measure(rows: tuple[Row, ...], style: Style, left: float, right: float) -> _Columns:
    """A figure is never wrapped: where the three are too wide together, they are set smaller."""

    def widest(texts: set[str]) -> float:
        return max([_NARROWEST_FIGURES, *map(style.width, texts)])

    quantities = {row.quantity for row in rows}
    bare_numbers = {quantity.partition(" ")[0] for quantity in quantities}
    needed = (
        max(min(widest(quantities), _QUANTITY_WRAPS_AT), widest(bare_numbers)),
        widest({row.rate for row in rows}),
        widest({row.amount for row in rows}),
    )
    scale = min(1, (right - left - _NARROWEST_DESCRIPTION - 3 * _GUTTER) / sum(needed))
    return _Columns(left, right, tuple(width * scale for width in needed), style._replace(size=style.size * scale))


def _head(sheet: Sheet, theme: Theme, columns: _Columns) -> tuple[Strip, ...]:
    labels = sheet.labels
    figures = columns.cells((labels.quantity, labels.rate, labels.amount), theme.heading)
    names = side_by_side(LEADING, columns.description(labels.description, theme.heading), *figures)
    return tuple(kept_with_next([*names, Strip(4 + _PADDING, (columns.rule(4, theme.accent, 0.75),))]))


def _body(sheet: Sheet, theme: Theme, columns: _Columns) -> list[Strip]:
    strips: list[Strip] = []
    for heading, rows in sheet.sections.items():
        if heading:
            title = side_by_side(LEADING + 4, columns.description(heading, theme.bold(theme.body.size)))
            strips += kept_with_next([Strip(_PADDING, ()), *title])
        strips += (strip for _, row in rows for strip in _row(row, theme, columns))
    return strips


def _row(row: Row, theme: Theme, columns: _Columns) -> list[Strip]:
    cells = columns.cells((row.quantity, row.rate, row.amount), columns.figures)
    *most, last = side_by_side(LEADING, _description(row, theme, columns), *cells)
    underline = columns.rule(last.height + _PADDING, HAIRLINE)
    return [*most, Strip(last.height + 2 * _PADDING, (*last.shapes, underline))]


def _description(row: Row, theme: Theme, columns: _Columns) -> list[TextLine]:
    """The tax marker follows on the last line if there is room."""
    lines = columns.description(row.description, theme.body)
    if lines and row.tax:
        used = theme.body.width(lines[-1][0].text) + 8
        if used + theme.small.width(row.tax) <= columns.description_width:
            marker = flush_left(row.tax, theme.small, columns.left + used, columns.description_width - used)
            return lines[:-1] + abreast(lines[-1:], marker)
    return lines + columns.description(row.tax, theme.small)


def _summary(sheet: Sheet, theme: Theme, left: float, right: float) -> list[Strip]:
    styles = [(theme.bold(11),) * 2 if entry.strong else (theme.quiet, theme.body) for entry in sheet.summary]
    needed = max(
        label.width(entry.label) + _GUTTER + value.width(entry.value)
        for entry, (label, value) in zip(sheet.summary, styles, strict=True)
    )
    start = max(left, right - max(needed, RIGHT_COLUMN))
    strips: list[Strip] = []
    for entry, (label, value) in zip(sheet.summary, styles, strict=True):
        if entry.strong:
            strips.append(Strip(9, (Rule(start, 5, right - start, INK),)))
        strips += side_by_side(18, _entry(entry, label, value, start, right))
    return [*kept_with_next(strips[:-1]), strips[-1]]


def _entry(entry: Entry, label: Style, value: Style, left: float, right: float) -> list[TextLine]:
    figure = value.width(entry.value)
    return abreast(
        flush_left(entry.label, label, left, right - left - figure - _GUTTER),
        flush_right(entry.value, value, right, figure),
    )
