"""A QR code's modules, for drawing in a PDF, a page or a mail."""

from io import BytesIO
from itertools import groupby
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from segno import QRCode

QUIET_ZONE = 4


class Grid(NamedTuple):
    side: int
    runs: tuple[tuple[int, int, int], ...]
    """Each a column, a row, and how many dark modules from there to the right."""

    @property
    def side_with_quiet_zone(self) -> int:
        return self.side + 2 * QUIET_ZONE

    @property
    def svg_path(self) -> str:
        return "".join(f"M{x + QUIET_ZONE} {y + QUIET_ZONE}h{length}v1h-{length}z" for x, y, length in self.runs)


def grid_of(text: str) -> Grid:
    rows = _encoded(text).matrix
    runs = []
    for down, row in enumerate(rows):
        across = 0
        for dark, modules in groupby(row):
            length = len(list(modules))
            if dark:
                runs.append((across, down, length))
            across += length
    return Grid(len(rows), tuple(runs))


def png_of(text: str) -> bytes:
    picture = BytesIO()
    _encoded(text).save(picture, kind="png", scale=8, border=QUIET_ZONE)
    return picture.getvalue()


def _encoded(text: str) -> "QRCode":
    # Most invoices carry no code.
    import segno

    # The EPC code declares UTF-8 and requires level M. Left alone, segno would pick Latin-1 and raise the level.
    return segno.make_qr(text, error="m", boost_error=False, encoding="utf-8")
