from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.documents import formats
from app.domain.errors import InvalidInput
from app.domain.money import to_major
from app.domain.quantity import Unit
from app.web.forms.figures import Figures

LOCALES = st.sampled_from(["en_US", "de_DE", "fr_FR", "de_CH", "hi_IN", "vi_VN", "pt_BR", "ar_KW", "sv_SE"])
CURRENCIES = st.sampled_from(["USD", "EUR", "VND", "KWD", "CLF"])


@pytest.mark.parametrize(
    ("locale", "currency", "typed", "meant"),
    [
        ("en_US", "USD", "1,250", "1250"),
        ("en_US", "USD", " $1,250.50 ", "1250.5"),
        ("en_US", "USD", "-$50", "-50"),
        ("en_US", "USD", "−50 USD", "-50"),
        ("en_US", "USD", ".5", "0.5"),
        ("en_US", "USD", "0.250", "0.25"),
        ("en_US", "USD", "1.255", "1.255"),
        ("en_US", "USD", "1.250,50", "1250.5"),
        ("de_DE", "EUR", "1.250,50 €", "1250.5"),
        ("de_DE", "EUR", "1,25", "1.25"),
        ("de_DE", "EUR", "12.50", "12.5"),
        ("de_DE", "EUR", "1.250.000", "1250000"),
        ("fr_FR", "EUR", "1\u202f250,50", "1250.5"),
        ("de_CH", "CHF", "1’250.50", "1250.5"),
        ("hi_IN", "INR", "₹1,25,000", "125000"),
        ("vi_VN", "VND", "150.000", "150000"),
        ("ar_KW", "KWD", "1.250", "1.25"),
        ("ja_JP", "JPY", "１２００", "1200"),
    ],
)
def test_money_as_people_type_it(locale, currency, typed, meant):
    assert Figures(locale).money(typed, currency, "rate") == Decimal(meant)


@pytest.mark.parametrize(
    ("locale", "typed"),
    [("de_DE", "1.250"), ("de_DE", "1,500"), ("en_US", "1,25"), ("en_US", "1.500"), ("de_CH", "1,250")],
)
def test_what_could_mean_two_things_is_refused(locale, typed):
    with pytest.raises(InvalidInput, match="could be read two ways"):
        Figures(locale).money(typed, "EUR", "rate")


@pytest.mark.parametrize(
    "typed", ["", ".", "€50", "1e3", "NaN", "5²", "1.5k", "12 50", "1,2,3", "1.250.5", "--5", "1_000", "1$5", "9" * 99]
)
def test_what_is_not_a_figure_is_refused(typed):
    with pytest.raises(InvalidInput):
        Figures("en_US").money(typed, "USD", "rate")


def test_quantities_and_percentages():
    german = Figures("de_DE")
    assert [german.quantity(typed, Unit.HOURS, "") for typed in ("2,5", "0:50")] == [Fraction(5, 2), Fraction(5, 6)]
    assert [german.percent(typed, "") for typed in ("9,975 %", "7.750")] == [Decimal("9.975"), Decimal("7.75")]
    with pytest.raises(InvalidInput, match="needs the unit hours"):
        german.quantity("1:30", Unit.DAYS, "")


@given(LOCALES, CURRENCIES, st.integers(-(10**9), 10**9), st.integers(0, 8))
def test_what_the_editor_writes_it_reads_back(locale, currency, digits, places):
    figures, figure = Figures(locale), Decimal(digits).scaleb(-places)
    assert figures.money(figures.write_money(figure, currency), currency, "") == figure
    assert figures.quantity(figures.write_quantity(Fraction(figure), Unit.ITEMS), Unit.ITEMS, "") == Fraction(figure)


@given(LOCALES, CURRENCIES, st.integers(-(10**9), 10**9))
def test_a_printed_amount_can_be_pasted(locale, currency, amount):
    printed = formats.money(amount, currency, locale)
    assert Figures(locale).money(printed, currency, "") == to_major(amount, currency)
