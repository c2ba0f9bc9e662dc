"""Numbers written in digits, in any country's grouping."""

import re
from collections.abc import Iterable
from fractions import Fraction

_MOST_DIGITS = 24
# Groups of three, or the Indian 1,45,000. `_` stands for the grouping mark.
_WHOLE = re.compile(r"\d*|[1-9]\d{0,2}(_\d{3})+|[1-9]\d?(_\d\d)+_\d{3}")
_SPACERS = str.maketrans(dict.fromkeys("'’\u00a0\u202f ", "_"))


def _read(text: str, point: str) -> Fraction | None:
    whole, _, decimals = text.translate(_SPACERS).replace("." if point == "," else ",", "_").partition(point)
    if len(text) > _MOST_DIGITS or not _WHOLE.fullmatch(whole) or not (decimals or "0").isdecimal():
        return None
    return int(whole.replace("_", "") or 0) + Fraction(int(decimals or 0), 10 ** len(decimals))


def read_numeral(text: str, *, decimal_comma: bool) -> list[Fraction]:
    """Each value that the digits can stand for, the one in the given convention first."""
    readings = [_read(text, point) for point in (",." if decimal_comma else ".,")]
    return list(dict.fromkeys(value for value in readings if value is not None))


def uses_decimal_comma(numerals: Iterable[str]) -> bool | None:
    """What a text's own unambiguous numbers show: beside 0,125 the number 8.400 is thousands."""
    shown = {_read(text, ".") is None for text in numerals if (_read(text, ".") is None) != (_read(text, ",") is None)}
    return shown.pop() if len(shown) == 1 else None
