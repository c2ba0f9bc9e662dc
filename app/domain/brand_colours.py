"""Readable shades of any accent colour, by WCAG 2's contrast ratio."""

from dataclasses import dataclass
from functools import lru_cache

READABLE = 4.5
_WHITE, _BLACK = "#ffffff", "#000000"
# The lightest background of the pages' dark theme.
_DARK_SURFACE = "#23254a"


@dataclass(frozen=True)
class Palette:
    fill: str
    """The accent as it was chosen, for bands and buttons."""
    on_fill: str
    hover: str
    """Further from `on_fill` than `fill` is."""
    tint: str
    text: str
    """For words on white and on the tint."""
    text_in_dark: str


@lru_cache(maxsize=256)
def palette_of(accent: str) -> Palette:
    # Where white fails, black gives at least 4.67.
    on_fill, away = (_WHITE, _BLACK) if contrast(accent, _WHITE) >= READABLE else (_BLACK, _WHITE)
    tint = _mix(accent, _WHITE, 0.92)
    text, text_in_dark = _readable(accent, tint, _BLACK), _readable(accent, _DARK_SURFACE, _WHITE)
    return Palette(accent, on_fill, _mix(accent, away, 0.15), tint, text, text_in_dark)


def contrast(one: str, other: str) -> float:
    darker, lighter = sorted((_luminance(one), _luminance(other)))
    return (lighter + 0.05) / (darker + 0.05)


def _readable(colour: str, background: str, towards: str) -> str:
    shades = (_mix(colour, towards, step / 50) for step in range(51))
    return next(shade for shade in shades if contrast(shade, background) >= READABLE)


def _mix(colour: str, other: str, share: float) -> str:
    pairs = zip(bytes.fromhex(colour[1:]), bytes.fromhex(other[1:]), strict=True)
    return "#" + bytes(round(own + (theirs - own) * share) for own, theirs in pairs).hex()


def _luminance(colour: str) -> float:
    channels = (value / 255 for value in bytes.fromhex(colour[1:]))
    red, green, blue = (each / 12.92 if each <= 0.04045 else ((each + 0.055) / 1.055) ** 2.4 for each in channels)
    return float(0.2126 * red + 0.7152 * green + 0.0722 * blue)
