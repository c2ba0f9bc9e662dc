"""A QR code as rectangles, so that it stays sharp at any size."""

from itertools import groupby

from app.documents.flow import Pattern
from app.documents.theme import INK


def qr_code(text: str, x: float, y: float, size: float) -> Pattern:
    """Leave four modules of blank paper around it."""
    # Most invoices carry no code.
    import segno

    rows = segno.make_qr(text, error="m").matrix
    runs = []
    for down, row in enumerate(rows):
        across = 0
        for dark, modules in groupby(row):
            length = len(list(modules))
            if dark:
                runs.append((across, down, length))
            across += length
    return Pattern(x, y, size / len(rows), tuple(runs), INK)
