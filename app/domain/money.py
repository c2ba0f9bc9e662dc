"""Amounts are integers in a currency's minor unit."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from math import floor

from app.domain.currency import decimals_of
from app.domain.errors import InvalidInput

# Leaves room to sum thousands of the largest invoices in a 64-bit column.
MAX_AMOUNT = 10**15
# Trailing zeros included: 0E-999999999 is zero, but would print as a gigabyte.
_MOST_WRITTEN_PLACES = 50


def minor_per_major(currency: str) -> int:
    return int(10 ** decimals_of(currency))


def to_minor(major: Decimal, currency: str, field: str = "amount") -> int:
    """Convert a typed sum. One with too many decimals is refused, never rounded."""
    check_figure(field, major)
    exact = Fraction(major) * minor_per_major(currency)
    if exact.denominator != 1:
        places = decimals_of(currency) or "no"
        raise InvalidInput(field, f"{currency} amounts have {places} decimals, so {major:f} cannot be charged.")
    return check_amount(field, int(exact))


def to_major(amount: int, currency: str) -> Decimal:
    return Decimal(amount).scaleb(-decimals_of(currency))


def rate_in_full(rate: Decimal, currency: str) -> Decimal:
    """A rate with the currency's decimals, and more only where it has them: 125.00, 0.025."""
    return rate.quantize(Decimal(1).scaleb(-max(decimals_of(currency), places_of(rate)))) + 0


def places_of(figure: Decimal) -> int:
    return max(0, -int(figure.normalize().as_tuple().exponent))


def check_amount(field: str, amount: int) -> int:
    if abs(amount) >= MAX_AMOUNT:
        raise InvalidInput(field, "That amount is too large for an invoice.")
    return amount


def check_figure(field: str, figure: Decimal, places: int = 8) -> None:
    if figure.is_nan():
        raise InvalidInput(field, "That figure is not a number.")
    if figure.copy_abs() >= MAX_AMOUNT:
        raise InvalidInput(field, "That figure is too large for an invoice.")
    if figure != round(figure, places) or int(figure.as_tuple().exponent) < -_MOST_WRITTEN_PLACES:
        raise InvalidInput(field, f"That figure has more than {places} decimals.")


def allocate(amount: int, weights: Sequence[int]) -> list[int]:
    """Split an amount in proportion, losing nothing."""
    if sum(weights) == 0:
        weights = [1] * len(weights)
    whole = sum(weights)
    return round_parts(amount, [Fraction(amount * weight, whole) for weight in weights])


def round_parts(amount: int, exact: Sequence[Fraction]) -> list[int]:
    """Round parts so that they make `amount`, their rounded sum. The largest remainders go up, then the earliest."""
    shares = [floor(part) for part in exact]
    by_remainder = sorted(range(len(shares)), key=lambda index: shares[index] - exact[index])
    for index in by_remainder[: amount - sum(shares)]:
        shares[index] += 1
    return shares
