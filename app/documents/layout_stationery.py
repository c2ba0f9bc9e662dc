"""The Stationery design: a centred letterhead over a double rule, with lines in place of panels."""

from app.documents.flow import Box, Rule, Strip, gap, side_by_side
from app.documents.fonts import printable
from app.documents.layout import MARGIN, Layout
from app.documents.theme import HAIRLINE, LEADING, RIGHT_COLUMN
from app.documents.typesetting import Style, Text, wrap

_EDGE = 7


class Stationery(Layout):
    def _opening(self) -> list[Strip]:
        seller, theme = self.sheet.seller, self.theme
        rules = Rule(MARGIN, 0, self.width, theme.accent, 1.25), Rule(MARGIN, 3, self.width, theme.accent)
        logo = self._logo(190, 58)
        return [
            *([Strip(logo.height + 8, (logo._replace(x=(self.paper[0] - logo.width) / 2),))] if logo else []),
            *self._centred(seller.name, theme.bold(17), 24),
            *self._centred(" · ".join(seller.lines), theme.quiet._replace(size=8.5), 13),
            gap(12),
            Strip(20, rules),
            self._title(),
            *side_by_side(LEADING, self._client(), self._facts()),
            gap(16),
            self._amount_due(),
            gap(24),
        ]

    def _trim(self) -> list[Strip]:
        return [Strip(0, (Box(0, 0, self.paper[0], _EDGE, self.theme.fill),))]

    def _centred(self, text: str, style: Style, leading: float) -> list[Strip]:
        lines = wrap(text, style, self.width)
        return side_by_side(
            leading, [(Text((self.paper[0] - style.width(each)) / 2, 0, each, style),) for each in lines]
        )

    def _title(self) -> Strip:
        style, words = self.theme.accented(15), self.sheet.title.upper()
        title = Text((self.paper[0] - style.width(words)) / 2, 18, printable(words), style)
        return Strip(40, (title, *self._mark(right=self.right)), keep_with_next=True)

    def _amount_due(self) -> Strip:
        due, note, theme = self.sheet.amount_due, self.sheet.due_note, self.theme
        figure = theme.fitted(theme.accented(22), due.value, RIGHT_COLUMN)
        shapes = (
            Rule(MARGIN, 0, self.width, HAIRLINE),
            Text(MARGIN, 21, printable(due.label), theme.bold(11)),
            Text(MARGIN, 36, printable(note), theme.fitted(theme.quiet, note, self.left_column)),
            Text(self.right - figure.width(due.value), 32, printable(due.value), figure),
            Rule(MARGIN, 48, self.width, HAIRLINE),
        )
        return Strip(48, shapes)
