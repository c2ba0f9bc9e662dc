"""Dates in cells. The order of day and month is settled once for a whole file."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cache, lru_cache
from typing import NamedTuple

from app.importers.errors import UnreadableValue, quoted
from app.importers.tables.rows import Cell, text_of
from app.importers.text import folded

_MONTH_FIRST = frozenset("US CA PH PR GU AS VI MP FM MH PW".split())
_LANGUAGES = ("en", "de", "de_AT", "fr", "es", "nl", "it", "pt")
_TIME = re.compile(
    r"(?:^|[T ,]+)\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)?(?: ?[ap]\.?m\.?)?(?: ?(?:Z|UTC|GMT|[A-Z]{1,3}T))?"
    r"(?: ?[+-]\d\d:?\d\d)?$"
    r"|^\d{1,2}:\d\d(?::\d\d)? ",
    re.IGNORECASE,
)
_NUMERIC = re.compile(r"(\d{1,4}) ?([-/. ]) ?(\d{1,2}) ?\2 ?(\d{1,4})\.?")
_COMPACT = re.compile(r"((?:19|20)\d\d)(\d\d)(\d\d)")
_SERIAL = re.compile(r"([3-6]\d{4})(?:[.,]\d+)?")
_TOKEN = re.compile(r"\d+|[a-z]+")
_FILLERS = frozenset("st nd rd th er o of the de del ngay thang thg nam".split())
_EXCEL_EPOCH = date(1899, 12, 30)


class _Written(NamedTuple):
    """With `open_order`, `day` and `month` are only the first and the second number."""

    year: int
    month: int
    day: int
    open_order: bool = False
    dotted: bool = False


@dataclass(frozen=True, slots=True)
class Dates:
    """`day_first` is None where the file holds both orders. `assumed` says that only the country settled it."""

    day_first: bool | None
    assumed: bool = False

    def read(self, cell: Cell) -> date:
        if isinstance(cell, date):
            return date(cell.year, cell.month, cell.day)
        text = text_of(cell)
        written = _written(text)
        if written is None:
            raise UnreadableValue(f"{quoted(text)} is not a date with a year." if text else "The date is missing.")
        month, day = written.month, written.day
        if written.open_order and not self._is_day_first(written, text):
            month, day = day, month
        return date_of(written.year, month, day, text)

    def assumption(self, country: str) -> str:
        order = "day" if self.day_first else "month"
        return f"The dates can be read either way. They were read {order} first, as usual in {country}."

    def _is_day_first(self, written: _Written, text: str) -> bool:
        if self.day_first is not None:
            return self.day_first
        if _is_ambiguous(written):
            raise UnreadableValue(f"{quoted(text)} is ambiguous: the file has both day-first and month-first dates.")
        return written.day > 12


def settle_dates(cells: Iterable[Cell], *, country: str, usually_day_first: bool | None = None) -> Dates:
    """By the file's own dates, else by what is usual for its layout, else by the country."""
    found = [each for cell in set(cells) if isinstance(cell, str) and (each := _written(cell)) and each.open_order]
    orders = {each.day > 12 for each in found if min(each.day, each.month) <= 12 < max(each.day, each.month) <= 31}
    if orders:
        return Dates(orders.pop() if len(orders) == 1 else None)
    if usually_day_first is not None:
        return Dates(usually_day_first)
    if all(each.dotted for each in found):  # No country writes the month first with dots.
        return Dates(day_first=True)
    return Dates(country not in _MONTH_FIRST, assumed=any(map(_is_ambiguous, found)))


def holds_date(cell: Cell) -> bool:
    return isinstance(cell, date) or _written(text_of(cell)) is not None


def date_of(year: int, month: int, day: int, text: str) -> date:
    if year < 100:
        year += 2000 if year < 80 else 1900
    try:
        if 1900 < year < 2200:
            return date(year, month, day)
    except ValueError:
        pass
    raise UnreadableValue(f"{quoted(text)} is not a day in the calendar.")


def _is_ambiguous(written: _Written) -> bool:
    return written.day != written.month and max(written.day, written.month) <= 12


def _written(text: str) -> _Written | None:
    return _day_in(_TIME.sub("", text.lstrip("'"))) if 5 <= len(text) <= 60 else None


@lru_cache(maxsize=4096)
def _day_in(text: str) -> _Written | None:
    if numeric := _NUMERIC.fullmatch(text):
        first, mark, second, third = numeric.groups()
        if len(first) == 4:
            return _Written(int(first), int(second), int(third))
        return _Written(int(third), int(second), int(first), True, mark == ".") if len(third) in (2, 4) else None
    if compact := _COMPACT.fullmatch(text):
        return _Written(int(compact[1]), int(compact[2]), int(compact[3]))
    if serial := _SERIAL.fullmatch(text):
        day = _EXCEL_EPOCH + timedelta(int(serial[1]))
        return _Written(day.year, day.month, day.day)
    return _in_words(folded(text))


def _in_words(text: str) -> _Written | None:
    tokens = [token for token in _TOKEN.findall(text) if token not in _FILLERS]
    numbers = [token for token in tokens if token.isdigit()]
    words = [token for token in tokens if not token.isdigit()]
    if len(numbers) == 3 and not words and " th" in text and len(numbers[2]) == 4:  # 5 tháng 3, 2026
        return _Written(int(numbers[2]), int(numbers[1]), int(numbers[0]))
    # A weekday may come before the month.
    if len(numbers) != 2 or not 1 <= len(words) <= 2 or words[-1] not in _months():
        return None
    day, year = reversed(numbers) if len(numbers[0]) == 4 else numbers
    return _Written(int(year), _months()[words[-1]], int(day)) if len(year) in (2, 4) and len(day) <= 2 else None


@cache
def _months() -> dict[str, int]:
    from babel.dates import get_month_names

    return {"sept": 9, "mrz": 3, "maerz": 3} | {
        folded(name): number
        for language in _LANGUAGES
        for width in ("wide", "abbreviated")
        for number, name in get_month_names(width, locale=language).items()
    }
