from collections import Counter
from dataclasses import replace
from datetime import date

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from app.domain.errors import InvalidInput
from app.domain.instalments import deductible, deposit_bill, final_bill
from app.domain.invoice import Look, draw_up
from app.domain.party import Party
from app.domain.totals import calculate
from tests.domain.strategies import bills
from tests.support.builders import bill, draft, line, tax


def drawn(charged):
    return draw_up(draft(charged), date(2026, 3, 2), Party(), Look())


def figures(*all_totals):
    sums = Counter()
    for totals in all_totals:
        sums.update({"net": totals.net, "total": totals.total} | {each.tax: each.amount for each in totals.taxes})
    return {key: amount for key, amount in sums.items() if amount}


def final_after(quote, deposit):
    return calculate(final_bill(quote, deductible(quote, deposit, ()), "Less deposit", "Discount"))


def check_split(charged, percent):
    quote = drawn(charged)
    whole = quote.totals.subtotal - quote.totals.discount
    assume(whole > 1000 and quote.totals.total > whole // 2)
    deposit = drawn(deposit_bill(quote, whole * percent // 100, "Deposit"))
    assert figures(deposit.totals, final_after(quote, deposit)) == figures(quote.totals)
    assert abs(deposit.totals.subtotal - whole * percent // 100) <= 100


@given(bills(), st.integers(5, 95))
def test_the_two_invoices_add_up_to_the_quotes_net_taxes_and_total(charged, percent):
    check_split(charged, percent)


@pytest.mark.exhaustive
@settings(max_examples=1500)
@given(bills(), st.integers(5, 95))
def test_they_add_up_over_many_more_bills(charged, percent):
    check_split(charged, percent)


def test_a_deposit_moves_only_where_both_halves_would_round_alike():
    for price, wanted, charged in (("1000", 50000, 50000), ("1000.10", 50005, 50004)):
        quote = drawn(bill(line(price), taxes=(tax("10"),)))
        assert calculate(deposit_bill(quote, wanted, "Deposit")).net == charged


def test_a_deposit_edited_to_include_tax_is_deducted_by_its_net():
    quote = drawn(bill(line("1000"), taxes=(tax("20"),)))
    deposit = drawn(replace(quote.content.bill, lines=(line("600"),), tax_inclusive=True))
    assert figures(deposit.totals, final_after(quote, deposit)) == figures(quote.totals)


def test_a_deposit_is_a_real_part():
    for wanted in (0, -1, 10000):
        with pytest.raises(InvalidInput, match="above zero and below"):
            deposit_bill(drawn(bill()), wanted, "Deposit")
