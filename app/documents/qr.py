"""A QR code as rectangles, so that it stays sharp at any size."""

from app.documents.flow import Pattern
from app.documents.qr_grid import grid_of
from app.documents.theme import INK


def qr_code(text: str, x: float, y: float, size: float) -> Pattern:
    """Leave four modules of blank paper around it."""
    grid = grid_of(text)
    return Pattern(x, y, size / grid.side, grid.runs, INK)
