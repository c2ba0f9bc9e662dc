from fractions import Fraction

import pytest
from babel.numbers import format_decimal
from hypothesis import given
from hypothesis import strategies as st

from app.reading.lexing.conventions import conventions_in
from app.reading.lexing.lexer import lex
from app.reading.lexing.terms import Kind, When


def figures(text, country="US"):
    return [term for term in lex(text, conventions_in(country)) if term.is_figure]


def only(text, country="US"):
    (figure,) = figures(text, country)
    return figure


@pytest.mark.parametrize(
    ("text", "value", "currency", "per"),
    [
        ("$1,250.50", "1250.5", "dollar", ""),
        ("1.250,50 €", "1250.5", "EUR", ""),
        ("€1.250", "1250", "EUR", ""),
        ("1 250,00 €", "1250", "EUR", ""),
        ("CHF 1'480.-", "1480", "CHF", ""),
        ("Rs. 1,45,000/-", "145000", "rupee", ""),
        ("one lakh twenty thousand rupees", "120000", "rupee", ""),
        ("$1.5k", "1500", "dollar", ""),
        ("KWD 1.250", "1.25", "KWD", ""),
        ("A$110/h", "110", "AUD", "hours"),
        ("a $50 fee", "50", "dollar", ""),
        ("$500 CAD", "500", "CAD", ""),
        ("£48ph", "48", "GBP", "hours"),
        ("$38h", "38", "dollar", "hours"),
        ("450 quid", "450", "GBP", ""),
        ("php 1,500", "1500", "PHP", ""),
        ("R850 a day", "850", "ZAR", "days"),
        ("twenty five thousand norwegian kroner", "25000", "NOK", ""),
        ("12c/word", "0.12", "cent", "word"),
        ("45p a mile", "0.45", "pound", "mile"),
        ("two and a half cents per word", "0.025", "cent", "word"),
        ("four dollars and fifty cents each", "4.5", "dollar", "each"),
        ("a dollar twenty each", "1.2", "dollar", "each"),
        ("twelve hundred and fifty bucks", "1250", "dollar", ""),
        ("$0.725 per mile", "0.725", "dollar", "mile"),
    ],
)
def test_money(text, value, currency, per):
    figure = only(text)
    assert (figure.kind, figure.value, figure.other) == (Kind.MONEY, Fraction(value), None)
    assert (figure.currency, figure.per) == (currency, per)


@pytest.mark.parametrize(
    ("text", "value", "unit"),
    [
        ("50 minutes", "5/6", "hours"),
        ("1:30 hrs", "1.5", "hours"),
        ("2h15m", "2.25", "hours"),
        ("2:30:00", "2.5", "hours"),
        ("an hour and a half", "1.5", "hours"),
        ("three quarters of an hour", "0.75", "hours"),
        ("1 1/2 hours", "1.5", "hours"),
        ("2½ days", "2.5", "days"),
        ("half a day", "0.5", "days"),
        ("a 45-minute", "0.75", "hours"),
        ("9am to 1pm", "4", "hours"),
        ("9-5pm", "8", "hours"),
        ("10:15-12:00", "1.75", "hours"),
        ("19:00 → 07:00", "12", "hours"),
        ("8:00 a.m. – 5:00 p.m.", "9", "hours"),
        ("half past nine to noon", "2.5", "hours"),
        ("Mon to Fri", "5", "days"),
        ("\x1b[32m2 hours\x1b[0m", "2", "hours"),
    ],
)
def test_lengths_of_time(text, value, unit):
    figure = only(text)
    assert (figure.kind, figure.value, figure.unit) == (Kind.DURATION, Fraction(value), unit)


@pytest.mark.parametrize(
    "text", ["3D renders", "v3.2.1", "(415) 555-0117", "K2 Maritime", "the 3rd floor", "this one", "24.04.2026", "b2b"]
)
def test_digits_that_are_no_figure(text):
    assert figures(text) == []


@pytest.mark.parametrize(
    ("text", "country", "when"),
    [
        ("3/4", "US", When(4, 3)),
        ("3/4", "GB", When(3, 4)),
        ("24.04.2026", "US", When(24, 4, 2026)),
        ("11/25", "DE", When(25, 11)),
        ("the twenty first of March", "US", When(21, 3)),
        ("Dec 15, 2026", "US", When(15, 12, 2026)),
    ],
)
def test_dates_follow_the_country_only_where_they_must(text, country, when):
    assert [term.when for term in lex(text, conventions_in(country)) if term.when] == [when]


def test_a_texts_own_numbers_show_its_convention():
    assert [figure.value for figure in figures("8.400 lines x 0,125 €")] == [8400, Fraction("0.125")]


@pytest.mark.parametrize(("text", "readings"), [("$1.250", {"1.25", "1250"}), ("eighteen fifty", {"18.5", "1850"})])
def test_a_figure_with_two_readings_keeps_both(text, readings):
    figure = only(text)
    assert {figure.value, figure.other} == set(map(Fraction, readings))


@pytest.mark.parametrize(
    ("text", "low", "high"),
    [("$400-600", 400, 600), ("2-3k", 2000, 3000), ("between three and four thousand", 3000, 4000)],
)
def test_ranges(text, low, high):
    assert (only(text).value, only(text).upto) == (low, high)


@pytest.mark.parametrize("text", ["item,qty,rate\nEditing,4,135", "Editing,4,135", "Editing | 4 | 135"])
def test_cells_are_never_run_together(text):
    assert [figure.value for figure in figures(text)] == [4, 135]


def test_doubled_spaces_make_no_table():
    assert [figure.unit for figure in figures("1.25  hours  of  design  at  $15\n")] == ["hours", None]


@given(
    st.decimals(min_value=0, max_value=10**8, places=2),
    st.sampled_from(["en_US", "de_DE", "fr_FR", "en_IN", "pt_BR", "sv_SE"]),
    st.sampled_from(["US", "DE"]),
)
def test_a_sum_with_cents_reads_the_same_on_any_account(amount, locale, country):
    written = format_decimal(amount, "#,##,##0.00" if locale == "en_IN" else "#,##0.00", locale)
    assert only(f"€{written}", country).value == amount


@given(st.text("0123456789 .,:-/$€%hkxa\n\t½", max_size=60))
def test_terms_are_in_order_and_quote_the_text(text):
    terms = lex(text, conventions_in("US"))
    assert all(one.end <= other.start for one, other in zip(terms, terms[1:], strict=False))  # noqa: RUF007
    assert all(
        term.text.split() == text[term.start : term.end].split()
        for term in terms
        if term.word != "\t" and "\t" not in term.text
    )
