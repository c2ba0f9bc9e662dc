"""One currency's part of a statement: the opening balance, each posting, and the closing balance."""

from app.documents import formats
from app.documents.flow import Rule, Strip, kept_with_next, side_by_side
from app.documents.theme import HAIRLINE, INK, LEADING, Theme
from app.documents.typesetting import Style, abreast, flush_left, flush_right
from app.domain.account_statement import AccountStatement

_GUTTER = 12
_PADDING = 4
_DATE = 90
_NARROWEST_FIGURES = 66
_WIDEST_FIGURES = 90
_WIDEST_REFERENCE = 90

Cells = tuple[str, str, str, str, str]


def account_table(statement: AccountStatement, currency: str, theme: Theme, left: float, right: float) -> list[Strip]:
    opening, *postings, closing = rows = _rows(statement, currency)
    body, bold = theme.body._replace(size=9), theme.bold(9)
    needed = max(_NARROWEST_FIGURES, *(bold.width(figure) for row in rows for figure in row[3:]))
    figures = min(needed, _WIDEST_FIGURES)
    reference = min(_WIDEST_REFERENCE, max(50, *(body.width(row[1]) for row in rows)))
    details = left + _DATE + reference + 2 * _GUTTER

    def line(cells: Cells, style: Style, rule: str = HAIRLINE, weight: float = 0.5) -> list[Strip]:
        # A figure is never wrapped: one that is too wide is set smaller.
        small = style._replace(size=style.size * figures / needed)
        *most, last = side_by_side(
            LEADING,
            abreast(
                flush_left(cells[0], style, left, _DATE + _GUTTER / 2),
                flush_left(cells[1], style, left + _DATE + _GUTTER, reference),
                flush_left(cells[2], style, details, right - details - 2 * (figures + _GUTTER)),
                flush_right(cells[3], small, right - figures - _GUTTER, figures),
                flush_right(cells[4], small, right, figures),
            ),
        )
        underline = Rule(left, last.height + _PADDING, right - left, rule, weight)
        return [*most, Strip(last.height + 2 * _PADDING, (*last.shapes, underline))]

    names = "Date", "Reference", "Details", "Amount", f"Balance, {currency}"
    head = tuple(kept_with_next(line(names, theme.heading, theme.accent, 0.75)))
    lines = [strip._replace(head=head) for row in (opening, *postings) for strip in line(row, body)]
    # The last line goes with the closing balance, so that it never stands alone on a page.
    return [*head, *lines[:-1], *kept_with_next(lines[-1:]), *line(closing, bold, INK)]


def _rows(statement: AccountStatement, currency: str) -> list[Cells]:
    account, period, locale = statement.accounts[currency], statement.period, statement.look.locale

    def money(amount: int) -> str:
        return formats.money(amount, currency, locale)

    return [
        (formats.day(period.first, locale), "", "Opening balance", "", money(account.opening)),
        *(
            (formats.day(each.day, locale), each.reference, each.description, money(each.amount), money(each.balance))
            for each in account.postings
        ),
        (formats.day(period.last, locale), "", "Closing balance", "", money(account.closing)),
    ]
