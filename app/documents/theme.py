"""The PDF's colours and type. Sizes are in points."""

from typing import NamedTuple

from app.documents.fonts import BOLD, REGULAR
from app.documents.typefaces import OF_BRAND
from app.documents.typesetting import Style
from app.domain.brand import USUAL_ACCENT, Brand, Logo
from app.domain.brand_colours import palette_of

INK = "#16182b"
MUTED = "#5d6177"
HAIRLINE = "#dfe1ea"
WHITE = "#ffffff"
LEADING = 14
# The facts, the amount due and the totals line up on one edge.
RIGHT_COLUMN = 220


class Theme(NamedTuple):
    accent: str = USUAL_ACCENT
    """Dark enough for text on white and on the tint."""
    tint: str = "#f2f3fc"
    body: Style = Style(REGULAR, 9.5, INK)
    quiet: Style = Style(REGULAR, 9.5, MUTED)
    small: Style = Style(REGULAR, 8, MUTED)
    bold_font: str = BOLD
    fill: str = USUAL_ACCENT
    on_fill: str = WHITE
    logo: Logo | None = None

    @classmethod
    def of(cls, brand: Brand | None) -> "Theme":
        usual = cls()
        if brand is None:
            return usual
        colours, family = palette_of(brand.accent), OF_BRAND[brand.font]
        body, quiet, small = (style._replace(font=family.regular) for style in (usual.body, usual.quiet, usual.small))
        return cls(
            colours.text, colours.tint, body, quiet, small, family.bold, colours.fill, colours.on_fill, brand.logo
        )

    @staticmethod
    def fitted(style: Style, text: str, width: float) -> Style:
        """Smaller, if the text would not fit on one line."""
        return style if style.width(text) <= width else style._replace(size=width / style._replace(size=1).width(text))

    def bold(self, size: float) -> Style:
        return Style(self.bold_font, size, INK)

    def accented(self, size: float) -> Style:
        return Style(self.bold_font, size, self.accent)

    @property
    def heading(self) -> Style:
        return self.accented(8.5)
