from datetime import date

import pytest

from app.domain.errors import InvalidInput
from app.domain.numbering import Numbering

MARCH, DECEMBER, NEXT_YEAR = date(2026, 3, 2), date(2026, 12, 31), date(2027, 1, 1)


@pytest.mark.parametrize(
    ("pattern", "sequence", "number"),
    [
        ("INV-{NNNN}", 1, "INV-0001"),
        ("INV-{NNNN}", 12345, "INV-12345"),
        ("HE-{YYYY}-{NNNNN}", 7, "HE-2026-00007"),
        ("{YYYY}/{MM}/{N}", 7, "2026/03/7"),
    ],
)
def test_a_pattern_spells_the_number(pattern, sequence, number):
    assert Numbering(pattern).number(sequence, MARCH) == number


@pytest.mark.parametrize(("pattern", "yearly"), [("INV-{NNNN}", False), ("{MM}-{N}", False), ("{YYYY}{MM}-{N}", True)])
def test_a_series_restarts_each_year_only_if_the_year_is_printed(pattern, yearly):
    series = Numbering(pattern).series
    assert series(MARCH) == series(DECEMBER)
    assert (series(DECEMBER) != series(NEXT_YEAR)) is yearly


def test_padding_does_not_start_a_new_series():
    assert Numbering("INV-{NN}").series(MARCH) == Numbering("INV-{NNNNNN}").series(MARCH)


@pytest.mark.parametrize(
    "pattern",
    ["", "INV", "{N}{N}", "{YY}-{N}", "{nnn}", "<b>{N}", "{N}\n", "X" * 38 + "{N}", "{M{N}M}", "{M{YYYY}M}{N}"],
)
def test_a_bad_pattern_is_refused(pattern):
    with pytest.raises(InvalidInput) as refusal:
        Numbering(pattern)
    assert refusal.value.field == "number_pattern"
