"""The timesheet that follows an invoice in its PDF."""

from decimal import Decimal
from fractions import Fraction

from app.documents import formats
from app.documents.flow import Page, Rule, Strip, gap, kept_with_next, paginate, side_by_side, stack
from app.documents.theme import HAIRLINE, INK, LEADING, Theme
from app.documents.translation import translator
from app.documents.typesetting import Style, abreast, flush_left, flush_right
from app.domain.bill import Line
from app.domain.invoice import Invoice
from app.domain.quantity import Unit, is_decimal, write_quantity

_MARGIN = 52
_GUTTER = 12
_PADDING = 4
_HOURS = 56
_WIDEST = 120

Cells = tuple[str, str, str, str, str]
"""The day, the person, the project, the work and the hours."""


def timesheet_pages(invoice: Invoice, theme: Theme, paper: tuple[float, float]) -> list[Page]:
    """They are numbered apart from the invoice's own. A credit note has none."""
    if not invoice.content.timesheet or invoice.corrects:
        return []
    _ = translator(invoice.look.language)
    width, foot = paper[0] - 2 * _MARGIN, paper[1] - _MARGIN
    about = " · ".join(filter(None, (invoice.number, invoice.content.client.name, invoice.content.project)))
    body = [
        *side_by_side(28, flush_left(_("Timesheet"), theme.accented(20), _MARGIN, width)),
        *side_by_side(LEADING, flush_left(about, theme.quiet, _MARGIN, width) or [()]),
        gap(18),
        *_table(invoice, theme, _MARGIN + width),
    ]
    pages = paginate(body, top=_MARGIN, bottom=foot - 12)

    def folio(number: int) -> list[Strip]:
        name = flush_left(f"{_('Timesheet')} {invoice.number or ''}", theme.small, _MARGIN, width - 90)[:1]
        place = flush_right(f"{number} / {len(pages)}", theme.small, _MARGIN + width, width)
        return [Strip(7, (Rule(_MARGIN, 0, width, HAIRLINE),)), *side_by_side(11.5, name, place)]

    return [page + stack(folio(number), foot) for number, page in enumerate(pages, start=1)]


def _table(invoice: Invoice, theme: Theme, right: float) -> list[Strip]:
    _ = translator(invoice.look.language)
    body, (*rows, total) = theme.body._replace(size=9), _rows(invoice)
    names = _("Date"), _("Person"), _("Project"), _("Description"), _("Hours")
    widths = {
        column: min(_WIDEST, 2 + max(theme.heading.width(names[column]), *map(body.width, texts)))
        for column in range(3)
        if any(texts := {row[column] for row in rows})
    }
    widths[3] = right - _MARGIN - _HOURS - sum(widths.values()) - _GUTTER * (len(widths) + 1)

    def line(cells: Cells, style: Style, rule: str = HAIRLINE, weight: float = 0.5) -> list[Strip]:
        left, columns = float(_MARGIN), []
        for column, width in widths.items():
            columns.append(flush_left(cells[column], style, left, width))
            left += width + _GUTTER
        *most, last = side_by_side(LEADING, abreast(*columns, flush_right(cells[4], style, right, _HOURS + _GUTTER)))
        underline = Rule(_MARGIN, last.height + _PADDING, right - _MARGIN, rule, weight)
        return [*most, Strip(last.height + 2 * _PADDING, (*last.shapes, underline))]

    head = tuple(kept_with_next(line(names, theme.heading, theme.accent, 0.75)))
    lines = [strip._replace(head=head) for row in rows for strip in line(row, body)]
    return [*head, *lines[:-1], *kept_with_next(lines[-1:]), *line(total, theme.bold(9), INK)]


def _rows(invoice: Invoice) -> list[Cells]:
    look, rows = invoice.look, invoice.content.timesheet
    _ = translator(look.language)
    total = sum((row.hours for row in rows), Fraction())
    # One form for the whole column, so that it can be added up by eye.
    as_clock = not all(is_decimal(row.hours) for row in rows) and all(3600 % row.hours.denominator == 0 for row in rows)

    def written(hours: Fraction) -> str:
        return _clock(hours) if as_clock else written_hours(hours, look.locale)

    return [
        *(
            (
                formats.day(row.worked_on, look.locale, look.language),
                *(row.person, row.project, row.description),
                written(row.hours),
            )
            for row in rows
        ),
        ("", "", "", _("Total"), written(total)),
    ]


def written_hours(hours: Fraction, locale: str) -> str:
    """Exact, as on an invoice's line: 1.5, or 0:50."""
    if not is_decimal(hours):
        return write_quantity(hours, Unit.HOURS)
    return formats.quantity(Line("", hours, Unit.ITEMS, Decimal(0)), locale)


def _clock(hours: Fraction) -> str:
    minutes, seconds = divmod(int(hours * 3600), 60)
    return f"{minutes // 60}:{minutes % 60:02}" + (f":{seconds:02}" if seconds else "")
