"""The rate at which an invoice is taken into the seller's own currency."""

from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Context, Decimal
from fractions import Fraction

from app.domain.errors import InvalidInput
from app.domain.money import check_figure, minor_per_major
from app.domain.rounding import EU, Rounding

# The sources of a rate, as stored.
ECB, TYPED, SUPPLIED = "ECB", "typed", "supplied"
# The ECB quotes up to seven, so a cross rate loses nothing that its two parts held.
SIGNIFICANT_DIGITS = 8
_HIGHEST, _MOST_PLACES = 10**7, 14
_FAR = Decimal("0.05")
# With Good Friday and Easter Monday, the weekdays on which the ECB publishes nothing.
_CLOSING_DAYS = {(1, 1), (5, 1), (12, 25), (12, 26)}
_OWN_CURRENCIES = {
    "GB": "GBP",
    "VN": "VND",
    "CZ": "CZK",
    "DK": "DKK",
    "HU": "HUF",
    "PL": "PLN",
    "RO": "RON",
    "SE": "SEK",
}


@dataclass(frozen=True)
class ExchangeRate:
    home_currency: str
    rate: Decimal
    """What one unit of the invoice's currency is worth in the home currency."""
    source: str
    dated: date


def in_home_currency(amount: int, currency: str, exchange: ExchangeRate, rounding: Rounding) -> int:
    """Minor units of `currency` as minor units of the home currency, rounded once."""
    scale = Fraction(minor_per_major(exchange.home_currency), minor_per_major(currency))
    return rounding.apply(amount * Fraction(exchange.rate) * scale)


def cross_rate(foreign_per_euro: Decimal, home_per_euro: Decimal) -> Decimal:
    """Rounded once, here. The rate that is printed is then the very one that is used."""
    return plain(Context(prec=SIGNIFICANT_DIGITS).divide(home_per_euro, foreign_per_euro))


def plain(rate: Decimal) -> Decimal:
    """With no trailing zeros and no exponent."""
    return Decimal(f"{rate.normalize():f}")


def check_rate(rate: Decimal) -> Decimal:
    check_figure("exchange_rate", rate, _MOST_PLACES)
    if not 0 < rate <= _HIGHEST:
        raise InvalidInput("exchange_rate", f"An exchange rate is above zero and at most {_HIGHEST:,}.")
    return plain(rate)


def is_far_from(rate: Decimal, known: Decimal) -> bool:
    return abs(rate - known) > known * _FAR


def looks_inverted(rate: Decimal, known: Decimal) -> bool:
    return is_far_from(rate, known) and not is_far_from(1 / rate, known)


def is_stale(published: date, wanted: date) -> bool:
    """The ECB publishes in the afternoon, so the rate of the working day before is current too."""
    day = wanted - timedelta(days=1)
    while not _is_working_day(day):
        day -= timedelta(days=1)
    return published < day


def tax_currency(country: str) -> str | None:
    """The currency in which a seller of that country must state VAT, where we know of such a rule."""
    return _OWN_CURRENCIES.get(country, "EUR" if country in EU else None)


def _is_working_day(day: date) -> bool:
    closed = (day.month, day.day) in _CLOSING_DAYS or (day - _easter(day.year)).days in (-2, 1)
    return day.weekday() < 5 and not closed


def _easter(year: int) -> date:
    """The Gregorian computus."""
    golden, century = year % 19, year // 100
    moon = (19 * golden + 15 + century - century // 4 - (8 * century + 13) // 25) % 30
    full_moon = date(year, 3, 21) + timedelta(days=moon - (moon == 29 or (moon == 28 and golden > 10)))
    return full_moon + timedelta(days=7 - full_moon.isoweekday() % 7)
