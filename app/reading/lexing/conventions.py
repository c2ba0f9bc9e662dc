"""How a country writes numbers and dates, from CLDR."""

from dataclasses import dataclass
from functools import cache

from babel import Locale, UnknownLocaleError
from babel.numbers import get_decimal_symbol


@dataclass(frozen=True)
class Conventions:
    decimal_comma: bool = False
    month_first: bool = True


@cache
def conventions_in(country: str) -> Conventions:
    try:
        locale = Locale.parse(f"und_{country}")
    except (UnknownLocaleError, ValueError):
        return Conventions(month_first=False)
    pattern = locale.date_formats["short"].pattern
    return Conventions(get_decimal_symbol(locale) == ",", pattern.find("M") < pattern.find("d"))
