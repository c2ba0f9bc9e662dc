"""Lengths of time and times of day in cells. Both stay exact: 0:20 is a third of an hour."""

import re
import unicodedata
from datetime import datetime, time, timedelta
from decimal import Decimal
from fractions import Fraction

from app.importers.errors import UnreadableValue, quoted
from app.importers.tables.rows import Cell, text_of

_NUMBER = r"\d{1,7}(?:[.,]\d{0,20})?|[.,]\d{1,20}"
_CLOCK = re.compile(r"(\d{1,4}):([0-5]\d)(?::([0-5]\d(?:[.,]\d{1,6})?))?(?: ?(?:h|hrs?|hours?|std))?")
_IN_UNITS = re.compile(
    rf"(?:pt)?(?:({_NUMBER}) ?(?:h|hrs?|hours?|std|stunden?|heures?|horas?|uur|or[ae]|giờ)\.?,? ?(?:and )?)?"
    rf"(?:({_NUMBER}) ?(?:m|mn|mins?|minut(?:e[sn]?|os?|i)|phút)\.?,? ?)?"
    rf"(?:({_NUMBER}) ?(?:s|secs?|seconds?))?"
)
_HOURS_THEN_MINUTES = re.compile(r"(\d{1,3}) ?h ?([0-5]\d)")
_TIME_OF_DAY = re.compile(r"(\d\d?)(?:[:.h]?([0-5]\d)(?::([0-5]\d)(?:\.\d+)?)?|h)? ?(?:([ap])\.? ?m?\.?|uhr)?")
_AFTER_DATE = re.compile(r".{6,}?[t ,](\d\d?:\d\d(?::\d\d)?(?: ?[ap]\.?m\.?)?)(?:\.\d+)?(?: ?(?:z|utc|[+-][\d:]+))?")
# A workbook shows 26 hours in the format h:mm as two o'clock on its first day.
_EXCEL_DAY_ZERO = datetime(1899, 12, 31)  # noqa: DTZ001
_LONGEST = 60


def bare_number(cell: Cell) -> Fraction | None:
    """No length of time runs into thousands, so a point or a comma always marks decimals."""
    text = _plain(cell)
    return _number(text) if re.fullmatch(rf"(?:{_NUMBER})(?:e[-+]?\d\d?)?", text) else None


def read_hours(cell: Cell, *, unit: Fraction = Fraction(1)) -> Fraction:
    """`unit` is what a bare number counts, in hours."""
    if isinstance(cell, datetime) and cell.year == 1900:
        return hours_in(cell - _EXCEL_DAY_ZERO)
    if (number := bare_number(cell)) is not None:
        # A spreadsheet keeps a third of an hour as 0.333333333.
        seconds = number * unit * 3600
        return Fraction(round(seconds), 3600) if abs(seconds - round(seconds)) < Fraction(1, 200) else number * unit
    text = _plain(cell)
    parts = _CLOCK.fullmatch(text) or _HOURS_THEN_MINUTES.fullmatch(text) or _IN_UNITS.fullmatch(text)
    if parts is None or not any(parts.groups()):
        cause = "is negative" if re.match(r"[-−(]\d", text) else "is not a length of time, such as 1:30 or 1.5"
        raise UnreadableValue(f"{quoted(text_of(cell))} {cause}." if text else "The hours are missing.")
    return sum((_number(part) / 60**place for place, part in enumerate(parts.groups()) if part), Fraction(0))


def time_of_day(cell: Cell) -> time | None:
    """From 9:30, 9.30, 0930 or 9:30 AM, alone or after a date."""
    if isinstance(cell, datetime):
        return cell.time().replace(microsecond=0)
    if isinstance(cell, Decimal) and cell % 1:
        return None  # 9.3 may be half past nine or 9:18.
    text = _plain(cell)
    dated = _AFTER_DATE.fullmatch(text)
    parts = _TIME_OF_DAY.fullmatch(dated[1] if dated else text)
    if parts is None or int(parts[1]) > (12 if parts[4] else 24):
        return None
    hour = int(parts[1]) % 12 + 12 * (parts[4] == "p") if parts[4] else int(parts[1]) % 24
    return time(hour, int(parts[2] or 0), int(parts[3] or 0))


def hours_in(length: timedelta) -> Fraction:
    return Fraction(round(length.total_seconds()), 3600)


def _plain(cell: Cell) -> str:
    return unicodedata.normalize("NFKC", text_of(cell)[:_LONGEST]).lstrip("'").lower()


def _number(text: str) -> Fraction:
    return Fraction(Decimal(text.replace(",", ".")))
