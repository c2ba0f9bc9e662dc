"""Figures and dates in a locale's forms, with Latin digits and the words of a language. Nothing here rounds."""

import re
import unicodedata
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cache

from babel import Locale, UnknownLocaleError, localedata
from babel.core import get_global, parse_locale
from babel.dates import format_date
from babel.numbers import get_currency_symbol, get_decimal_symbol, get_group_symbol, get_territory_currencies

from app.documents.translation import plural_translator
from app.domain.bill import Line
from app.domain.money import places_of, rate_in_full, to_major
from app.domain.quantity import Unit, is_decimal, write_quantity

_NO_BREAK = "\u00a0"
_ANYWHERE = "en_001"
# Latin, Greek and Cyrillic letters, the currency block and the baht: signs that read left to right.
_PLAIN_SIGN = re.compile(r"[ -\u052f\u20a0-\u20bf\u0e3f]+")
# Babel takes Portuguese to be Brazil's, and the catalogue is Portugal's.
_HOMELANDS = {"pt": "PT"}
_SINCE_2020 = (date(2020, 1, 1), date.max)


def money(amount: int, currency: str, locale: str) -> str:
    return _with_sign(to_major(amount, currency), currency, locale)


def rate(rate: Decimal, currency: str, locale: str) -> str:
    """With the currency's decimals, and every further one that it has."""
    return _with_sign(rate_in_full(rate, currency), currency, locale)


def quantity(line: Line, locale: str, language: str = "en") -> str:
    """Exact, so that it multiplies out to the printed amount: 40 hours, 0:50 hours, 1,800 words."""
    figure = write_quantity(line.quantity, line.unit)
    if is_decimal(line.quantity):
        figure = _number(Decimal(figure), locale)
    if line.unit in (Unit.ITEMS, Unit.FLAT):
        return f"{figure} {line.unit_name}".strip()
    return _duration(line.unit, _governing_count(abs(line.quantity), locale, language), language).format(count=figure)


def days(count: int, locale: str, language: str = "en") -> str:
    figure = f"{count:,}" if language == "en" else _number(Decimal(count), locale)
    return _duration(Unit.DAYS, count, language).format(count=figure)


def percent(percent: Decimal, locale: str) -> str:
    gap = _NO_BREAK if _locale(locale).percent_formats[None].suffix[0][:1].isspace() else ""
    return f"{_number(round(percent, places_of(percent)), locale)}{gap}%"


def day(day: date, locale: str, language: str = "en") -> str:
    """The month is spelt out, so no reader can take it for the day."""
    if language != "en":
        return format_date(day, "long", _locale(locale if _locale(locale).language == language else language))
    return format_date(day, "MMMM d, y" if _month_comes_first(locale) else "d MMMM y", _locale("en"))


def locale_for(country: str) -> str:
    """The locale whose number forms people in that country expect."""
    if country not in _locale("en").territories:
        return "en_US"
    try:
        return str(Locale.parse(f"und_{country}"))
    except UnknownLocaleError:
        return _ANYWHERE


def locale_of_reader(language: str, country: str) -> str:
    """The language as that country writes it, or else as its homeland does."""
    if country.isalpha() and localedata.exists(local := f"{language}_{country.upper()}"):
        return local
    return f"{language}_{_HOMELANDS.get(language) or parse_locale(get_global('likely_subtags')[language])[1]}"


def country_name(code: str, language: str = "en") -> str:
    return str(_locale(language).territories.get(code, code))


def _duration(unit: Unit, count: int, language: str) -> str:
    ngettext = plural_translator(language)
    match unit:
        case Unit.HOURS:
            return ngettext("{count} hour", "{count} hours", count)
        case Unit.DAYS:
            return ngettext("{count} day", "{count} days", count)
        case Unit.WEEKS:
            return ngettext("{count} week", "{count} weeks", count)
        case _:
            return ngettext("{count} month", "{count} months", count)


def _governing_count(quantity: Fraction, locale: str, language: str) -> int:
    """Catalogues know only whole numbers. French writes 1,5 heure, and German 1,5 Stunden."""
    if quantity.denominator == 1:
        return int(quantity)
    return 1 if language != "en" and _locale(locale).plural_form(float(quantity)) == "one" else 2


@cache
def _locale(name: str) -> Locale:
    return Locale.parse(name)


@cache
def _month_comes_first(locale: str) -> bool:
    in_english = f"en_{_locale(locale).territory}"
    pattern = _locale(in_english if localedata.exists(in_english) else locale).date_formats["long"].format
    return bool(pattern.find("%(M") < pattern.find("%(d"))


def _number(figure: Decimal, locale: str) -> str:
    """With just the decimals that the figure carries. Babel's own formatter loses the apostrophes in 1'234'567."""
    point, separator, group_starts = _punctuation(locale)
    whole, _, decimals = f"{figure.copy_abs():f}".partition(".")
    return ("-" if figure < 0 else "") + group_starts.sub(separator, whole) + (point + decimals if decimals else "")


@cache
def _punctuation(locale: str) -> tuple[str, str, re.Pattern[str]]:
    last, others = _locale(locale).decimal_formats[None].grouping
    group_starts = re.compile(rf"(?<=\d)(?=(?:\d{{{others}}})*\d{{{last}}}$)")
    return get_decimal_symbol(locale), get_group_symbol(locale).replace("\u202f", _NO_BREAK), group_starts


def _with_sign(figure: Decimal, currency: str, locale: str) -> str:
    before, after = _affixes(currency, locale)
    return f"{'-' if figure < 0 else ''}{before}{_number(abs(figure), locale)}{after}"


@cache
def _affixes(currency: str, locale: str) -> tuple[str, str]:
    sign = _currency_sign(currency, locale)
    pattern = _locale(locale).currency_formats["standard"]
    if "¤" not in pattern.prefix[0]:
        return "", _NO_BREAK + sign
    spaced = sign[-1].isalpha() or sign[-1] == "." or any(char.isspace() for char in pattern.prefix[0])
    return sign + _NO_BREAK * spaced, ""


def _currency_sign(currency: str, locale: str) -> str:
    """The local sign for the local money. Any other gets one that cannot be taken for it, so never a bare "$"."""
    local_currencies = get_territory_currencies(_locale(locale).territory or "", *_SINCE_2020)
    local = {code: _sign_in(str(code), locale) for code in local_currencies}
    if local.get(currency):
        return local[currency]
    abroad = "US$" if currency == "USD" else _sign_in(currency, "en")
    is_symbol = any(unicodedata.category(char) == "Sc" for char in abroad)
    return abroad if is_symbol and abroad not in local.values() else currency


def _sign_in(currency: str, locale: str) -> str:
    sign = unicodedata.normalize("NFKC", get_currency_symbol(currency, _locale(locale)))
    return sign.replace(" ", _NO_BREAK) if _PLAIN_SIGN.fullmatch(sign) else ""
