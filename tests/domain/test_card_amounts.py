import pytest

from app.domain.card_amounts import Unchargeable, check_chargeable, from_stripe, to_stripe


def test_amounts_go_to_stripe_and_back_exactly():
    for currency, ours, stripes in [
        ("USD", 1050, 1050),
        ("JPY", 100, 100),
        ("VND", 250_000_000, 250_000_000),
        ("HUF", 17550, 17550),
        ("KWD", 5120, 5120),
        ("ISK", 500, 50_000),
        ("UGX", 5000, 500_000),
        ("MGA", 500_000, 5000),
    ]:
        check_chargeable(ours, currency, currency)
        assert (to_stripe(ours, currency), from_stripe(stripes, currency)) == (stripes, ours)


def test_an_amount_that_stripe_cannot_take_is_refused_with_its_cause():
    for amount, currency, cause in [
        (49, "USD", "minimum of 0.50 USD"),
        (29, "GBP", "minimum of 0.30 GBP"),
        (49, "JPY", "minimum of 50 JPY"),
        (5124, "KWD", "steps of 0.010, so 5.124 KWD"),
        (500_050, "MGA", "only whole MGA, so 5,000.50 MGA"),
        (5000, "IQD", "does not take card payments in IQD"),
        (10**12, "USD", "maximum"),
        (10**10, "ISK", "maximum"),
    ]:
        with pytest.raises(Unchargeable, match=cause):
            check_chargeable(amount, currency, currency)


def test_the_minimum_itself_passes_and_a_foreign_currency_is_left_to_stripe():
    assert check_chargeable(50, "USD", "USD") is None
    assert check_chargeable(45, "EUR", "GBP") is None


def test_a_figure_with_no_exact_form_is_not_guessed():
    assert [from_stripe(50_050, "ISK"), from_stripe(100, "XXX"), from_stripe(100, "IQD")] == [None] * 3
