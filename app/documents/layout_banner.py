"""The Banner design: a band of the accent colour holds the seller and the amount due, above a row of facts."""

from app.documents.flow import Box, Rule, Shape, Strip, gap, side_by_side
from app.documents.fonts import printable
from app.documents.layout import GUTTER, MARGIN, Layout
from app.documents.sheet import Address, Entry
from app.documents.theme import HAIRLINE, LEADING, RIGHT_COLUMN, WHITE
from app.documents.typesetting import Style, Text, TextLine, flush_left, wrap

_FACTS_ABREAST = 4
_PLATE_PADDING = 9
_SHORTEST_BAND = 126


class Banner(Layout):
    def _opening(self) -> list[Strip]:
        labels, half = self.sheet.labels, (self.width + GUTTER) / 2
        seller = self._party(labels.seller, self.sheet.seller, MARGIN)
        client = self._party(labels.client, self.sheet.client, MARGIN + half)
        rule = Strip(16, (Rule(MARGIN, 0, self.width, HAIRLINE),))
        return [self._band(), gap(20), *self._fact_rows(), rule, *side_by_side(LEADING, seller, client), gap(26)]

    def _band(self) -> Strip:
        sheet, theme = self.sheet, self.theme
        title = self._reversed(sheet.title, 14, theme.fitted(theme.bold(26), sheet.title, RIGHT_COLUMN))
        mark = self._mark(right=title.x - 12, top=-4, colors=(theme.on_fill, theme.fill))
        seller, bottom = self._seller(min(self.left_column, min(each.x for each in (title, *mark)) - GUTTER - MARGIN))
        due = (
            (52, sheet.amount_due.label, theme.bold(8.5)),
            (79, sheet.amount_due.value, theme.bold(24)),
            (98, sheet.due_note, theme.body),
        )
        figures = (self._reversed(text, y, theme.fitted(style, text, RIGHT_COLUMN)) for y, text, style in due)
        height = max(_SHORTEST_BAND, bottom + 24)
        band = Box(0, -MARGIN, self.paper[0], MARGIN + height, theme.fill)
        return Strip(height, (band, *seller, *mark, title, *figures))

    def _seller(self, room: float) -> tuple[list[Shape], float]:
        """With the height that it takes. The logo has a white plate, as it may be of the band's own colour."""
        shapes: list[Shape] = []
        baseline = -8.0
        if logo := self._logo(min(160, room - 2 * _PLATE_PADDING), 52):
            plate = Box(MARGIN, -8, logo.width + 2 * _PLATE_PADDING, logo.height + 2 * _PLATE_PADDING, WHITE, radius=6)
            shapes += [plate, logo._replace(x=MARGIN + _PLATE_PADDING, y=plate.y + _PLATE_PADDING)]
            baseline += plate.height + 6
        style = self.theme.bold(15)._replace(color=self.theme.on_fill)
        # A band cannot break across pages, so typed line breaks are run together.
        for line in wrap(" ".join(self.sheet.seller.name.split()), style, room):
            baseline += 20
            shapes.append(Text(MARGIN, baseline, line, style))
        return shapes, baseline

    def _reversed(self, text: str, y: float, style: Style) -> Text:
        return Text(self.right - style.width(text), y, printable(text), style._replace(color=self.theme.on_fill))

    def _fact_rows(self) -> list[Strip]:
        facts, strips = self.sheet.facts, []
        for start in range(0, len(facts), _FACTS_ABREAST):
            cells = (self._fact(fact, place) for place, fact in enumerate(facts[start : start + _FACTS_ABREAST]))
            strips += [*side_by_side(LEADING, *cells), Strip(12)]
        return strips

    def _fact(self, fact: Entry, place: int) -> list[TextLine]:
        step = (self.width + GUTTER) / _FACTS_ABREAST
        cell = MARGIN + place * step, step - GUTTER
        return flush_left(fact.label, self.theme.small, *cell) + flush_left(fact.value, self.theme.bold(9.5), *cell)

    def _party(self, label: str, party: Address, left: float) -> list[TextLine]:
        theme, column = self.theme, (left, (self.width - GUTTER) / 2)
        # The seller's name is in the band.
        name = flush_left(party.name, theme.bold(11), *column) if party is self.sheet.client else []
        lines = name + flush_left("\n".join(party.lines), theme.quiet, *column)
        return flush_left(label, theme.heading, *column) + lines if lines else []
