from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.domain.currency import DECIMALS
from app.domain.errors import InvalidInput
from app.domain.money import MAX_AMOUNT, allocate, rate_in_full, to_major, to_minor


@pytest.mark.parametrize(
    ("currency", "major"),
    [("JPY", "12345"), ("VND", "12345"), ("USD", "123.45"), ("HUF", "123.45"), ("KWD", "12.345"), ("CLF", "1.2345")],
)
def test_minor_units_follow_iso_4217(currency, major):
    assert to_minor(Decimal(major), currency) == 12345
    assert str(to_major(12345, currency)) == major


@given(st.integers(1 - MAX_AMOUNT, MAX_AMOUNT - 1), st.sampled_from(sorted(DECIMALS)))
def test_amounts_round_trip(amount, currency):
    assert to_minor(to_major(amount, currency), currency) == amount


@pytest.mark.parametrize(
    ("major", "currency", "cause"),
    [
        ("1.5", "JPY", "no decimals"),
        ("1.005", "USD", "2 decimals"),
        ("1e13", "USD", "too large"),
        ("1e999999999", "USD", "too large"),
        ("Infinity", "USD", "too large"),
        ("NaN", "USD", "not a number"),
        ("1e-999999999", "USD", "decimals"),
        ("0e-999999999", "USD", "decimals"),
        ("1", "usd", "not a currency code"),
    ],
)
def test_a_sum_that_cannot_be_charged_is_refused_and_never_rounded(major, currency, cause):
    with pytest.raises(InvalidInput, match=cause):
        to_minor(Decimal(major), currency)


@pytest.mark.parametrize(
    ("rate", "currency", "printed"),
    [("125", "USD", "125.00"), ("0.0017500", "USD", "0.00175"), ("1e2", "JPY", "100"), ("-0", "KWD", "0.000")],
)
def test_a_rate_is_printed_in_full(rate, currency, printed):
    assert str(rate_in_full(Decimal(rate), currency)) == printed


@given(st.integers(-(10**6), 10**6), st.lists(st.integers(-1000, 10**6), min_size=1, max_size=8))
def test_an_allocation_loses_nothing_and_is_within_a_unit_of_exact(amount, weights):
    shares = allocate(amount, weights)
    assert sum(shares) == amount
    if whole := sum(weights):
        assert all(abs(share - Fraction(amount * w, whole)) < 1 for share, w in zip(shares, weights, strict=True))


def test_odd_units_go_to_the_largest_remainder_then_the_earliest():
    assert allocate(10, [1, 2]) == [3, 7]
    assert allocate(100, [1, 1, 1]) == [34, 33, 33]
