"""The PDF's colours and type. Sizes are in points."""

from typing import NamedTuple

from app.documents.fonts import BOLD, REGULAR
from app.documents.typesetting import Style

INK = "#16182b"
MUTED = "#5d6177"
HAIRLINE = "#dfe1ea"
WHITE = "#ffffff"
LEADING = 14
# The facts, the amount due and the totals line up on one edge.
RIGHT_COLUMN = 220


class Theme(NamedTuple):
    accent: str = "#3b3fb6"
    tint: str = "#f2f3fc"
    body: Style = Style(REGULAR, 9.5, INK)
    quiet: Style = Style(REGULAR, 9.5, MUTED)
    small: Style = Style(REGULAR, 8, MUTED)
    bold_font: str = BOLD

    def bold(self, size: float) -> Style:
        return Style(self.bold_font, size, INK)

    def accented(self, size: float) -> Style:
        return Style(self.bold_font, size, self.accent)

    @property
    def heading(self) -> Style:
        return self.accented(8.5)
