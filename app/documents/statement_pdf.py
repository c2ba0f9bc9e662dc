"""A client's statement as a PDF, in the invoice's design."""

from dataclasses import dataclass

from slugify import slugify

from app.documents import formats
from app.documents.addresses import address_lines
from app.documents.flow import Box, Page, Rule, Strip, beside, gap, kept_with_next, paginate, side_by_side, stack
from app.documents.fonts import printable
from app.documents.pdf import POINTS
from app.documents.statement_table import account_table
from app.documents.theme import HAIRLINE, LEADING, RIGHT_COLUMN, Theme
from app.documents.typesetting import Style, Text, TextLine, abreast, flush_left, flush_right
from app.domain.account_statement import AccountStatement
from app.domain.party import Party

_MARGIN = 52
_FOOT = 52
_GUTTER = 24
_INSET = 16


def render_statement(statement: AccountStatement) -> bytes:
    # ReportLab is slow to import, and most commands never draw.
    from app.documents.painting import Metadata, paint

    paper = POINTS[statement.look.paper]
    title = " ".join(f"Statement – {statement.client.name}".split())
    return paint(
        _Layout(statement, Theme(), paper).pages(), paper, Metadata(title, statement.seller.name, statement.period.last)
    )


def statement_filename(statement: AccountStatement) -> str:
    client = slugify(statement.client.name, max_length=60, word_boundary=True, save_order=True)
    return "-".join(filter(None, ("statement", client, f"{statement.period.last}.pdf")))


@dataclass(frozen=True)
class _Layout:
    statement: AccountStatement
    theme: Theme
    paper: tuple[float, float]

    @property
    def right(self) -> float:
        return self.paper[0] - _MARGIN

    def pages(self) -> list[Page]:
        statement, theme = self.statement, self.theme
        client = self._left("Statement for", theme.heading) + self._left(statement.client.name, theme.bold(11))
        body = [
            *self._letterhead(),
            gap(8),
            *side_by_side(LEADING, self._address(statement.seller), self._facts()),
            gap(22),
            *beside(self._balances(), [gap(11.6), *side_by_side(LEADING, client + self._address(statement.client))]),
        ]
        for currency in statement.accounts:
            body += [gap(22), *account_table(statement, currency, theme, _MARGIN, self.right)]
        foot_top = self.paper[1] - _FOOT
        pages = paginate([*body, *self._how_to_pay()], top=_MARGIN, bottom=foot_top - 12)
        return [page + stack(self._folio(number, len(pages)), foot_top) for number, page in enumerate(pages, start=1)]

    def _left(self, text: str, style: Style) -> list[TextLine]:
        return flush_left(text, style, _MARGIN, self.right - _MARGIN - RIGHT_COLUMN - _GUTTER)

    def _address(self, party: Party) -> list[TextLine]:
        return self._left("\n".join(address_lines(party)), self.theme.quiet)

    def _letterhead(self) -> list[Strip]:
        style = self.theme.accented(26)
        title = Text(self.right - style.width("Statement"), 22, "Statement", style)
        return [
            Strip(7.2, (title,)),
            *side_by_side(20, self._left(self.statement.seller.name, self.theme.bold(15)) or [()]),
        ]

    def _facts(self) -> list[TextLine]:
        period, locale = self.statement.period, self.statement.look.locale
        days = "\n".join(formats.day(day, locale) for day in (period.first, period.last))
        labels = flush_left("From\nTo", self.theme.quiet, self.right - RIGHT_COLUMN, RIGHT_COLUMN)
        return abreast(labels, flush_right(days, self.theme.body, self.right, RIGHT_COLUMN))

    def _balances(self) -> Strip:
        left, texts, top = self.right - RIGHT_COLUMN, [], 0
        for currency, account in self.statement.accounts.items():
            label = "Balance in your favour" if account.closing < 0 else "Balance owed"
            figure = formats.money(abs(account.closing), currency, self.statement.look.locale)
            size = min(22, (RIGHT_COLUMN - 2 * _INSET) / self.theme.bold(1).width(figure))
            texts += [
                Text(left + _INSET, top + 22, label, self.theme.heading),
                Text(left + _INSET, top + 48, printable(figure), self.theme.bold(size)),
            ]
            top += 50
        return Strip(top + 14, (Box(left, 0, RIGHT_COLUMN, top + 14, self.theme.tint, radius=6), *texts))

    def _how_to_pay(self) -> list[Strip]:
        statement = self.statement
        text = f"{statement.payment_instructions}\n{statement.iban and 'IBAN ' + statement.iban}".strip()
        if not text or all(account.closing <= 0 for account in statement.accounts.values()):
            return []
        heading = kept_with_next(side_by_side(LEADING, self._left("How to pay", self.theme.heading)))
        return [
            gap(18),
            *heading,
            *side_by_side(LEADING, flush_left(text, self.theme.body, _MARGIN, self.right - _MARGIN)),
        ]

    def _folio(self, number: int, count: int) -> list[Strip]:
        style, width = self.theme.small, self.right - _MARGIN
        name = flush_left(f"Statement for {self.statement.client.name}", style, _MARGIN, width - 90)[:1]
        place = flush_right(f"Page {number} of {count}", style, self.right, width)
        return [Strip(7, (Rule(_MARGIN, 0, width, HAIRLINE),)), *side_by_side(11.5, name, place)]
