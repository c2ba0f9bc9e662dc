import re
from datetime import date
from decimal import Decimal

import pytest
from babel import Locale

from app.documents import fonts, formats
from app.domain.currency import DECIMALS
from app.domain.quantity import Unit
from tests.documents.samples import line


def plain(text):
    return text.replace("\u00a0", " ")


@pytest.mark.parametrize(
    ("amount", "currency", "country", "printed"),
    [
        (542500, "USD", "US", "$5,425.00"),
        (-10000, "USD", "US", "-$100.00"),
        (0, "USD", "US", "$0.00"),
        (999_999_999_999_999, "USD", "US", "$9,999,999,999,999.99"),
        (123456, "EUR", "DE", "1.234,56 €"),
        (123456, "EUR", "FR", "1 234,56 €"),
        (123456, "EUR", "NL", "€ 1.234,56"),
        (123456, "CHF", "US", "CHF 1,234.56"),
        (123456789, "INR", "IN", "₹12,34,567.89"),
        (1500, "JPY", "JP", "¥1,500"),
        (1500, "JPY", "CN", "JPY 1,500"),
        (2500000, "VND", "VN", "2.500.000 ₫"),
        (1234567, "HUF", "HU", "12 345,67 Ft"),
        (123456, "IDR", "ID", "Rp 1.234,56"),
        (1234567, "KWD", "KW", "1,234.567 KWD"),
        (100, "CAD", "CA", "$1.00"),
        (100, "CAD", "US", "CA$1.00"),
        (100, "USD", "DE", "1,00 US$"),
    ],
)
def test_money(amount, currency, country, printed):
    assert plain(formats.money(amount, currency, formats.locale_for(country))) == printed


def test_swiss_amounts_keep_their_apostrophes():
    assert re.fullmatch(r"CHF 1['’]234['’]567\.89", plain(formats.money(123456789, "CHF", "de_CH")))


@pytest.mark.parametrize("country", ["US", "CA", "AU", "MX", "AR", "DE", "JP", "IN", "CN", "EG", "SE", "GI"])
def test_no_two_currencies_print_alike(country):
    locale = formats.locale_for(country)
    signs = {re.sub(r"[\d\s.,]", "", formats.money(1, currency, locale)) for currency in DECIMALS}
    assert len(signs) == len(DECIMALS)


def test_every_country_can_print_every_currency():
    for locale in {formats.locale_for(country) for country in [*Locale("en").territories, "", "??"]}:
        for currency in DECIMALS:
            printed = formats.money(-123456789, currency, locale)
            assert fonts.printable(printed) == printed, (locale, currency)
            assert re.sub(r"[^-0-9]", "", printed) == "-123456789"
        assert re.fullmatch(r"5 March 2026|March 5, 2026", formats.day(date(2026, 3, 5), locale))


@pytest.mark.parametrize(
    ("rate", "currency", "printed"),
    [
        ("125", "USD", "$125.00"),
        ("1E+3", "USD", "$1,000.00"),
        ("0.00000001", "USD", "$0.00000001"),
        ("-0", "USD", "$0.00"),
        ("12.50", "JPY", "¥12.5"),
        ("999999999999999.12345678", "USD", "$999,999,999,999,999.12345678"),
    ],
)
def test_a_rate_is_never_rounded(rate, currency, printed):
    assert formats.rate(Decimal(rate), currency, "en_US") == printed


@pytest.mark.parametrize(
    ("quantity", "unit", "name", "locale", "printed"),
    [
        ("40", Unit.HOURS, "", "en_US", "40 hours"),
        ("1", Unit.DAYS, "", "en_US", "1 day"),
        ("0:50", Unit.HOURS, "", "en_US", "0:50 hours"),
        ("1/3", Unit.MONTHS, "", "en_US", "1/3 months"),
        ("2.5", Unit.WEEKS, "", "de_DE", "2,5 weeks"),
        ("1800", Unit.ITEMS, "words", "en_US", "1,800 words"),
        ("-3", Unit.ITEMS, "", "en_US", "-3"),
        ("1", Unit.FLAT, "", "en_US", "1"),
    ],
)
def test_quantity(quantity, unit, name, locale, printed):
    assert formats.quantity(line(quantity=quantity, unit=unit, unit_name=name), locale) == printed


@pytest.mark.parametrize(
    ("percent", "locale", "printed"),
    [("8.50", "en_US", "8.5%"), ("100", "en_US", "100%"), ("0", "ar_EG", "0%"), ("9.975", "de_DE", "9,975 %")],
)
def test_percent(percent, locale, printed):
    assert plain(formats.percent(Decimal(percent), locale)) == printed


@pytest.mark.parametrize(
    ("locale", "printed"), [("en_US", "March 5, 2026"), ("en_GB", "5 March 2026"), ("vi_VN", "5 March 2026")]
)
def test_day(locale, printed):
    assert formats.day(date(2026, 3, 5), locale) == printed


def test_country_name():
    assert [formats.country_name(code) for code in ("DE", "QQ", "")] == ["Germany", "QQ", ""]
