"""Our amounts as Stripe counts them. One that Stripe cannot take exactly is refused, never rounded."""

from decimal import Decimal
from fractions import Fraction

from app.domain.currency import DECIMALS, decimals_of
from app.domain.errors import Refusal
from app.domain.money import to_major
from app.domain.phrases import phrase

# Where Stripe departs from ISO 4217.
_STRIPES_DECIMALS = {"ISK": 2, "UGX": 2, "MGA": 0}
_IN_TENS = frozenset("BHD JOD KWD OMR TND".split())
# Stripe does not say how it would count these, and a guess could be wrong a hundredfold.
_UNCOUNTED = frozenset("CLF IQD LYD UYI UYW".split())
_MINIMUMS = {
    "0.30": "GBP",
    "0.50": "AUD BRL CAD CHF EUR INR NZD SGD USD",
    "2.00": "AED MYR PLN RON",
    "2.50": "DKK",
    "3.00": "NOK SEK",
    "4.00": "HKD",
    "10.00": "MXN THB",
    "15.00": "CZK",
    "50": "JPY",
    "175.00": "HUF",
}
_MINIMUM = {code: Decimal(least) for least, codes in _MINIMUMS.items() for code in codes.split()}
_MOST_DIGITS = 12

TOO_SMALL = phrase("This balance is below Stripe's minimum for a card payment.")
TOO_LARGE = phrase("This balance is above Stripe's maximum for a card payment.")


class Unchargeable(Refusal):
    pass


def to_stripe(amount: int, currency: str) -> int:
    if currency in _UNCOUNTED:
        raise Unchargeable(f"Stripe does not take card payments in {currency}.")
    units = amount * _scale(currency)
    balance = f"{to_major(amount, currency):,f} {currency}"
    if units.denominator != 1:
        raise Unchargeable(f"Stripe charges only whole {currency}, so {balance} cannot be paid by card.")
    if currency in _IN_TENS and units % 10:
        raise Unchargeable(f"Stripe charges {currency} in steps of 0.010, so {balance} cannot be paid by card.")
    return int(units)


def from_stripe(units: int, currency: str) -> int | None:
    """None if the figure has no exact form in our books."""
    if currency not in DECIMALS or currency in _UNCOUNTED:
        return None
    amount = units / _scale(currency)
    return int(amount) if amount.denominator == 1 else None


def check_chargeable(amount: int, currency: str, settles_in: str | None) -> None:
    """The minimum is set in the seller's own currency. In any other it depends on a rate, so Stripe decides."""
    if to_stripe(amount, currency) >= 10**_MOST_DIGITS:
        raise Unchargeable(TOO_LARGE)
    least = _MINIMUM.get(currency, 0) if (settles_in or currency).upper() == currency else 0
    if to_major(amount, currency) < least:
        raise Unchargeable(f"This balance is below Stripe's minimum of {least} {currency} for a card payment.")


def _scale(currency: str) -> Fraction:
    ours = decimals_of(currency)
    return Fraction(10) ** (_STRIPES_DECIMALS.get(currency, ours) - ours)
