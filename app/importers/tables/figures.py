"""Figures in cells. The decimal mark is settled once for a whole file."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from app.importers.errors import UnreadableValue, quoted
from app.importers.tables.currencies import is_currency_mark
from app.importers.tables.rows import Cell, text_of

_PARTS = re.compile(r"([^\d]*?)([.,]?\d(?:[\d.,' ]*\d)?)([^\d]*)")
_AROUND = re.compile(r"[-+()]|[^-+()\s]+")
_GROUPED = re.compile(r"\d*|[1-9]\d{0,2}([.,' ])(?:\d{2,3}\1)*\d{3}")
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_SCIENTIFIC = re.compile(r"-?\d[.,](\d{1,15})E([-+]\d\d)", re.IGNORECASE)
_SIGNS = {"+": 1, "cr": 1, "c": 1, "h": 1, "-": -1, "(": -1, "dr": -1, "db": -1, "d": -1, "s": -1}
_LOOKALIKES = str.maketrans("−–—‐’`", "----''")
_BLANKS = frozenset(("", "-", "--", "–", "—"))
_COMMA_COUNTRIES = frozenset(
    "AR AT BE BG BO BR CL CO CR CZ DE DK EC EE ES FI FR GR HR HU ID IS IT LT LU LV NL NO PL PT PY RO RS RU SE SI SK "
    "TR UA UY VE VN".split()
)


class Written(NamedTuple):
    """A figure taken apart. `sign` is 0 where none is written; `unit` is a currency's sign or code."""

    digits: str
    sign: int
    unit: str


@dataclass(frozen=True, slots=True)
class Figures:
    """`mark` is the decimal mark that the file's own figures prove; `usual_mark` that of its country."""

    mark: str | None
    usual_mark: str | None = None

    def read(self, cell: Cell, places: int = 2) -> Decimal:
        """`places` is how many decimals such a figure has, which tells what 1.500 can mean."""
        if isinstance(cell, Decimal) and cell.is_finite():
            return cell
        text = text_of(cell)
        if scientific := _SCIENTIFIC.fullmatch(text):
            if len(scientific[1]) - int(scientific[2]) < places:
                raise UnreadableValue(f"{quoted(text)} may have been rounded by a spreadsheet. Export it in full.")
            return Decimal(text.replace(",", "."))
        written = take_apart(cell)
        if written is None:
            raise UnreadableValue(f"{quoted(text)} is not a figure.")
        mark = _proven_mark(written.digits) or self.mark or self._likely_mark(written.digits, places)
        whole, _, fraction = written.digits.partition(mark)
        if not _GROUPED.fullmatch(whole) or (fraction and not fraction.isdigit()):
            raise UnreadableValue(f"{quoted(text)} is not a figure: its digits are grouped wrongly.")
        if len(fraction) > 10:  # A float's noise, as in 0.30000000000000004.
            figure = Decimal(f"{float(f'{_digits_only(whole)}.{fraction}'):.9f}")
        else:
            figure = Decimal(f"{_digits_only(whole)}.{fraction}")
        return -figure if written.sign < 0 else figure

    def _likely_mark(self, digits: str, places: int) -> str:
        if not _EITHER_WAY.fullmatch(digits):
            return "."
        other = "," if digits[-4] == "." else "."
        if places == 0 or (places < 3 and self.usual_mark == other):
            return other
        if places >= 3 and self.usual_mark == digits[-4]:
            return digits[-4]
        raise UnreadableValue(
            f"{quoted(digits)} is ambiguous: the file does not show whether “{digits[-4]}” marks decimals or thousands."
        )


def settle_figures(cells: Iterable[Cell], *, country: str) -> Figures:
    written = (take_apart(cell) for cell in cells if isinstance(cell, str))
    marks = {mark for each in written if each and (mark := _proven_mark(each.digits))}
    if len(marks) > 1:
        return Figures(None)
    return Figures(marks.pop() if marks else None, "," if country in _COMMA_COUNTRIES else ".")


def is_blank(cell: Cell) -> bool:
    return cell in _BLANKS


def take_apart(cell: Cell) -> Written | None:
    if isinstance(cell, Decimal):
        return Written(f"{abs(cell):f}", -1 if cell.is_signed() else 0, "")
    return _take_apart(cell) if isinstance(cell, str) and 0 < len(cell) <= 50 else None


@lru_cache(maxsize=1024)
def _take_apart(text: str) -> Written | None:
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text).translate(_LOOKALIKES)
    parts = _PARTS.fullmatch(re.sub(r"^'|[.,]-$", "", text))  # 12,- is twelve exactly.
    if parts is None or text.count("(") != text.count(")"):
        return None
    around = [token for token in _AROUND.findall(f"{parts[1]} {parts[3]}") if token not in ").,"]
    signs = [_SIGNS[token.lower()] for token in around if token.lower() in _SIGNS]
    units = [token for token in around if token.lower() not in _SIGNS]
    if len(set(signs)) > 1 or around.count("-") > 1 or len(units) > 2 or not all(map(is_currency_mark, units)):
        return None
    return Written(parts[2], signs[0] if signs else 0, max(units, key=len, default=""))


def _proven_mark(digits: str) -> str | None:
    last = max(digits.rfind("."), digits.rfind(","))
    if last < 0 or _EITHER_WAY.fullmatch(digits):
        return None
    mark = digits[last]
    if digits.count(mark) == 1:
        return mark
    return ("," if mark == "." else ".") if _GROUPED.fullmatch(digits) else None


def _digits_only(whole: str) -> str:
    return re.sub(r"\D", "", whole) or "0"
