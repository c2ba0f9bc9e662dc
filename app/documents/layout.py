"""The Classic design: one column, from the letterhead down to the notes. The others change how it opens."""

from dataclasses import dataclass

from app.documents.flow import (
    Box,
    Page,
    Picture,
    Rule,
    Strip,
    beside,
    gap,
    height_of,
    kept_with_next,
    paginate,
    side_by_side,
    stack,
)
from app.documents.fonts import printable
from app.documents.qr import qr_code
from app.documents.sheet import Sheet
from app.documents.table import table
from app.documents.theme import HAIRLINE, LEADING, MUTED, RIGHT_COLUMN, WHITE, Theme
from app.documents.typesetting import Style, Text, TextLine, abreast, flush_left, flush_right

MARGIN = 52
_FOOT_MARGIN = 30
GUTTER = 24
_SMALL_LEADING = 11.5
_MOST_FOOTER_LINES = 5
_QR_SIZE = 72
_TRANSFER_QR_SIZE = 88
_CAPTION_WIDTH = 104
_MARK_COLORS = {"PAID": "#17714a", "VOID": "#b3261e"}


@dataclass(frozen=True)
class Layout:
    sheet: Sheet
    theme: Theme
    paper: tuple[float, float]
    link: str
    pay_link: str = ""

    @property
    def right(self) -> float:
        return self.paper[0] - MARGIN

    @property
    def width(self) -> float:
        return self.right - MARGIN

    @property
    def left_column(self) -> float:
        return self.width - RIGHT_COLUMN - GUTTER

    def pages(self) -> list[Page]:
        body = [*self._opening(), *table(self.sheet, self.theme, MARGIN, self.right), *self._closing()]
        footer = self._footer()
        foot_top = self.paper[1] - _FOOT_MARGIN - _SMALL_LEADING - height_of(footer)
        pages = paginate(body, top=MARGIN, bottom=foot_top - 12)
        return [
            stack(self._trim(), 0) + page + stack([*footer, *self._folio(number, len(pages))], foot_top)
            for number, page in enumerate(pages, start=1)
        ]

    def _opening(self) -> list[Strip]:
        """All that stands above the lines."""
        logo = self._logo(180, 56)
        return [
            *([Strip(logo.height + 8, (logo,))] if logo else []),
            *self._letterhead(),
            gap(8),
            *side_by_side(LEADING, self._address(self.sheet.seller.lines), self._facts()),
            gap(22),
            *beside(self._amount_due(), [gap(11.6), *side_by_side(LEADING, self._client())]),
            gap(22),
        ]

    def _trim(self) -> list[Strip]:
        """Drawn from the top edge of every page."""
        return []

    def _logo(self, width: float, height: float) -> Picture | None:
        logo = self.theme.logo
        return Picture(MARGIN, 0, *logo.fitted(width, height), logo.content) if logo else None

    def _letterhead(self) -> list[Strip]:
        style = self.theme.accented(26)
        title = Text(self.right - style.width(self.sheet.title), 22, printable(self.sheet.title), style)
        mark = self._mark(right=title.x - 12)
        room = min(shape.x for shape in (title, *mark)) - GUTTER - MARGIN
        name = flush_left(self.sheet.seller.name, self.theme.bold(15), MARGIN, room) or [()]
        # The title hangs beside the name, on the same baseline.
        return [Strip(7.2, (*mark, title)), *side_by_side(20, name)]

    def _mark(
        self, right: float, top: float = 4, colors: tuple[str, str] | None = None
    ) -> tuple[Box, Text] | tuple[()]:
        if not self.sheet.mark:
            return ()
        fill, ink = colors or (_MARK_COLORS.get(self.sheet.mark_key, MUTED), WHITE)
        style = self.theme.bold(9)._replace(color=ink)
        width = style.width(self.sheet.mark) + 18
        badge = Box(right - width, top, width, 18, fill, radius=4)
        return badge, Text(badge.x + 9, top + 12.2, printable(self.sheet.mark), style)

    def _address(self, lines: tuple[str, ...]) -> list[TextLine]:
        return flush_left("\n".join(lines), self.theme.quiet, MARGIN, self.left_column)

    def _client(self) -> list[TextLine]:
        client = self.sheet.client
        lines = flush_left(client.name, self.theme.bold(11), MARGIN, self.left_column) + self._address(client.lines)
        return self._paragraphs(self.sheet.labels.client, self.theme.heading) + lines if lines else []

    def _facts(self) -> list[TextLine]:
        label_width = max(self.theme.quiet.width(fact.label) for fact in self.sheet.facts)
        return [
            line
            for fact in self.sheet.facts
            for line in abreast(
                flush_left(fact.label, self.theme.quiet, self.right - RIGHT_COLUMN, label_width),
                flush_right(fact.value, self.theme.body, self.right, RIGHT_COLUMN - label_width - 12),
            )
        ]

    def _amount_due(self) -> Strip:
        due, inset = self.sheet.amount_due, 16
        panel = Box(self.right - RIGHT_COLUMN, 0, RIGHT_COLUMN, 82, self.theme.tint, radius=6)
        size = min(22, (RIGHT_COLUMN - 2 * inset) / self.theme.bold(1).width(due.value))
        lines = (
            (22, due.label, self.theme.heading),
            (48, due.value, self.theme.bold(size)),
            (
                67,
                self.sheet.due_note,
                self.theme.fitted(self.theme.body, self.sheet.due_note, RIGHT_COLUMN - inset - 4),
            ),
        )
        texts = (Text(panel.x + inset, y, printable(text), style) for y, text, style in lines)
        return Strip(panel.height, (panel, *texts))

    def _closing(self) -> list[Strip]:
        sheet, theme = self.sheet, self.theme
        return [
            *self._legal_notes(),
            *self._pay_online(),
            *self._pay_by_transfer(),
            *self._section(sheet.labels.notes, self._paragraphs(sheet.notes, theme.body)),
        ]

    def _legal_notes(self) -> list[Strip]:
        lines = self._paragraphs("\n".join(self.sheet.legal_notes), self.theme.body)
        return [gap(12), *side_by_side(LEADING, lines)] if lines else []

    def _pay_by_transfer(self) -> list[Strip]:
        sheet, theme = self.sheet, self.theme
        width = self.left_column if sheet.payment_code else self.width
        lines = flush_left(sheet.payment_instructions, theme.body, MARGIN, width)
        label_width = max((theme.quiet.width(entry.label) for entry in sheet.bank_details), default=0) + 12
        for entry in sheet.bank_details:
            value = flush_left(entry.value, theme.body, MARGIN + label_width, width - label_width)
            lines += abreast(self._paragraphs(entry.label, theme.quiet), value)
        section = self._section(sheet.labels.payment, lines)
        if sheet.payment_code is None:
            return section
        # On the right, away from the card link's code, so that a camera sees one at a time.
        left = self.right - _TRANSFER_QR_SIZE
        caption = flush_right(sheet.payment_code.caption, theme.small, left - 14, _CAPTION_WIDTH)
        words = (shape for strip in side_by_side(_SMALL_LEADING, caption) for shape in strip.shapes)
        code = qr_code(sheet.payment_code.payload, left, 0, _TRANSFER_QR_SIZE)
        return [gap(14), *beside(Strip(_TRANSFER_QR_SIZE, (code, *words)), section[1:])]

    def _pay_online(self) -> list[Strip]:
        if not self.pay_link:
            return []
        labels, theme, indent = self.sheet.labels, self.theme, _QR_SIZE + 16
        place = MARGIN + indent, self.width - indent
        lines = [
            *flush_left(labels.pay_online, theme.heading, *place),
            *flush_left(labels.pay_hint, theme.body, *place),
            *flush_left(self.pay_link, theme.body._replace(color=theme.accent), *place, self.pay_link),
        ]
        code = Strip(_QR_SIZE, (qr_code(self.pay_link, MARGIN, 0, _QR_SIZE),))
        return [gap(14), *beside(code, [gap(LEADING), *side_by_side(LEADING, lines)])]

    def _section(self, heading: str, lines: list[TextLine]) -> list[Strip]:
        if not lines:
            return []
        title = side_by_side(LEADING, self._paragraphs(heading, self.theme.heading))
        return [gap(14), *kept_with_next(title), *side_by_side(LEADING, lines)]

    def _paragraphs(self, text: str, style: Style) -> list[TextLine]:
        return flush_left(text, style, MARGIN, self.width)

    def _footer(self) -> list[Strip]:
        text = self.sheet.footer
        # It is on every page, so a tall one is run together.
        if len(text.splitlines()) > _MOST_FOOTER_LINES:
            text = " ".join(text.split())
        lines = self._paragraphs(text, self.theme.small) + self._link()
        return (
            [Strip(7, (Rule(MARGIN, 0, self.width, HAIRLINE),)), *side_by_side(_SMALL_LEADING, lines)] if lines else []
        )

    def _link(self) -> list[TextLine]:
        label, style = self.sheet.labels.link, self.theme.small
        indent = style.width(label) + 6
        link = flush_left(
            self.link, style._replace(color=self.theme.accent), MARGIN + indent, self.width - indent, self.link
        )
        return abreast(self._paragraphs(label, style), link) if link else []

    def _folio(self, number: int, count: int) -> list[Strip]:
        """Says what a loose page belongs to."""
        if count == 1:
            return []
        sheet, style = self.sheet, self.theme.small
        name = " ".join(filter(None, (sheet.title, sheet.number, sheet.mark)))
        place = sheet.labels.page.format(page=number, pages=count)
        return side_by_side(
            _SMALL_LEADING, self._paragraphs(name, style), flush_right(place, style, self.right, self.width)
        )
