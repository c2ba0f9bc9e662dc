from fractions import Fraction

import pytest
from hypothesis import example, given, reject
from hypothesis import strategies as st

from app.domain.errors import InvalidInput
from app.domain.quantity import Unit, as_decimal, parse_quantity, write_quantity

quantities = st.builds(Fraction, st.integers(-(10**12) + 1, 10**12 - 1), st.sampled_from([1, 3, 60, 100, 3600, 10**6]))
typed = st.from_regex(r"-?[0-9]{1,12}(\.[0-9]{1,16}|/[1-9][0-9]{0,5}|:[0-5][0-9])?", fullmatch=True)


@pytest.mark.parametrize(
    ("quantity", "unit", "text"),
    [
        ("100", Unit.ITEMS, "100"),
        ("0", Unit.ITEMS, "0"),
        ("5/2", Unit.HOURS, "2.5"),
        ("5/6", Unit.HOURS, "0:50"),
        ("-5/6", Unit.HOURS, "-0:50"),
        ("3661/3600", Unit.HOURS, "1:01:01"),
        ("1/3", Unit.DAYS, "1/3"),
        ("1/7", Unit.HOURS, "1/7"),
    ],
)
def test_a_quantity_is_written_exactly(quantity, unit, text):
    assert write_quantity(Fraction(quantity), unit) == text


@given(quantities, st.sampled_from(Unit))
def test_quantity_text_round_trips(quantity, unit):
    assert parse_quantity(write_quantity(quantity, unit)) == quantity
    assert parse_quantity(f"{as_decimal(quantity):f}") == quantity


@given(typed, st.sampled_from(Unit))
@example("0.12345678901", Unit.ITEMS)
@example("999999999999.3333333333", Unit.ITEMS)
@example("999999999999.3333333333", Unit.HOURS)
def test_whatever_was_accepted_can_be_reopened_and_saved(text, unit):
    try:
        quantity = parse_quantity(text)
    except InvalidInput:
        reject()
    assert parse_quantity(write_quantity(quantity, unit)) == quantity


def test_minutes_that_went_through_a_float_become_exact_again():
    assert parse_quantity(str(50 / 60)) == Fraction(5, 6)


@pytest.mark.parametrize("text", ["", "two", "1,5", "1e3", "1:60", "1/0", "NaN", "--1", "9" * 13, "0.12345678901"])
def test_an_unreadable_quantity_is_refused(text):
    with pytest.raises(InvalidInput) as refusal:
        parse_quantity(text, "lines.0.quantity")
    assert refusal.value.field == "lines.0.quantity"
