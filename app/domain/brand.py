"""How a seller's documents look: logo, accent colour, font and layout."""

import re
from dataclasses import dataclass, field
from enum import StrEnum

from app.domain.errors import InvalidInput

USUAL_ACCENT = "#3b3fb6"


class Font(StrEnum):
    NOTO_SANS = "noto_sans"
    FIRA = "fira"
    UBUNTU = "ubuntu"
    CASCADIA = "cascadia"


class Design(StrEnum):
    CLASSIC = "classic"
    BANNER = "banner"
    STATIONERY = "stationery"


@dataclass(frozen=True)
class Logo:
    """A PNG, measured in pixels."""

    sha256: str
    width: int
    height: int
    content: bytes = field(default=b"", compare=False, repr=False, metadata={"exclude": True})
    """Not stored with a document: the store keeps one copy, and puts it back when the document is loaded."""

    def fitted(self, width: float, height: float) -> tuple[float, float]:
        """Its size when it fills a box without being stretched."""
        scale = min(width / self.width, height / self.height)
        return self.width * scale, self.height * scale


@dataclass(frozen=True)
class Brand:
    accent: str = USUAL_ACCENT
    font: Font = Font.NOTO_SANS
    layout: Design = Design.CLASSIC
    logo: Logo | None = None

    def __post_init__(self) -> None:
        if not re.fullmatch("#[0-9a-f]{6}", self.accent):
            raise InvalidInput("accent", "Give the colour as a hex code, like #0f766e.")


def read_accent(typed: str) -> str:
    """“0F766E” and “#fc0” are colours too."""
    digits = typed.strip().removeprefix("#").lower()
    return "#" + ("".join(digit * 2 for digit in digits) if len(digits) == 3 else digits)
