"""The reference here uses the `decimal` module's rounding, and none of the domain's arithmetic."""

from collections import Counter
from dataclasses import replace
from decimal import ROUND_HALF_EVEN, ROUND_HALF_UP, Decimal, localcontext
from fractions import Fraction

from hypothesis import assume, given
from hypothesis import strategies as st

from app.domain.money import rate_in_full
from app.domain.quantity import parse_quantity, write_quantity
from app.domain.totals import calculate
from tests.domain.strategies import PLACES, bills, discounts, lines

MODES = {"half_even": ROUND_HALF_EVEN, "half_up": ROUND_HALF_UP}
evenly_taxed = st.lists(lines.map(lambda line: replace(line, taxes=None)), min_size=1, max_size=6).map(tuple)


def rounded(bill, dividend, divisor=1):
    with localcontext(prec=60):
        return int((Decimal(dividend) / divisor).to_integral_value(MODES[bill.rounding]))


def product(bill, quantity, rate):
    return rounded(bill, quantity.numerator * rate * 10 ** PLACES[bill.currency], quantity.denominator)


def reference(bill):
    work = sum(product(bill, line.quantity, line.rate) for line in bill.lines if line.fee_percent is None)
    subtotal = work + sum(rounded(bill, work * line.fee_percent, 100) for line in bill.lines if line.fee_percent)
    discount = 0
    if bill.discount:
        discount = bill.discount.amount or rounded(bill, subtotal * (bill.discount.percent or 0), 100)
    price = subtotal - discount
    included = sum(tax.percent for tax in bill.taxes) if bill.tax_inclusive else 0
    taxes = [rounded(bill, price * tax.percent, 100 + included) for tax in bill.taxes]
    return subtotal, discount, taxes, price if bill.tax_inclusive else price + sum(taxes)


@given(bills(lines=evenly_taxed))
def test_totals_agree_with_an_independent_calculation(bill):
    totals = calculate(bill)
    assert (totals.subtotal, totals.discount, [tax.amount for tax in totals.taxes], totals.total) == reference(bill)


@given(bills())
def test_printed_figures_add_up(bill):
    totals = calculate(bill)
    for printed in totals.lines:
        quantity = parse_quantity(write_quantity(printed.line.quantity, printed.line.unit))
        assert printed.amount == product(bill, quantity, rate_in_full(printed.line.rate, bill.currency))
    assert totals.subtotal == sum(line.amount for line in totals.lines)
    added = 0 if bill.tax_inclusive else sum(tax.amount for tax in totals.taxes)
    assert totals.total == totals.subtotal - totals.discount + added


@given(bills(tax_inclusive=st.just(False)))
def test_each_added_tax_is_its_rate_on_the_discounted_lines_that_bear_it(bill):
    totals = calculate(bill)
    for printed in totals.taxes:
        bearers = [each for each in totals.lines if printed.tax in bill.taxes_on(each.line)]
        assert printed.base == sum(each.amount - each.discount for each in bearers)
        assert printed.amount == rounded(bill, printed.base * printed.tax.percent, 100)


@given(bills(), st.data())
def test_line_order_changes_nothing(bill, data):
    shuffled = replace(bill, lines=tuple(data.draw(st.permutations(bill.lines))))
    one, other = calculate(bill), calculate(shuffled)
    assert replace(one, lines=()) == replace(other, lines=())
    assert Counter(one.lines) == Counter(other.lines)


@given(bills(discount=discounts))
def test_a_discounts_shares_sum_to_the_discount(bill):
    totals = calculate(bill)
    assert sum(line.discount for line in totals.lines) == totals.discount


@given(bills(discount=discounts))
def test_a_discount_is_spread_in_proportion(bill):
    totals = calculate(bill)
    assume(totals.subtotal > 0 and all(line.amount >= 0 for line in totals.lines))
    for line in totals.lines:
        assert abs(line.discount - Fraction(totals.discount * line.amount, totals.subtotal)) < 2


@given(bills(lines=evenly_taxed, tax_inclusive=st.just(True)))
def test_inclusive_net_plus_tax_is_the_price(bill):
    totals = calculate(bill)
    assert totals.total == totals.subtotal - totals.discount
    for printed in totals.taxes:
        assert printed.base + totals.tax == totals.total


@given(bills(tax_inclusive=st.just(True)))
def test_an_inclusive_base_is_off_the_exact_net_by_rounding_alone(bill):
    totals = calculate(bill)
    for printed in totals.taxes:
        bearers = [(each, on) for each in totals.lines if printed.tax in (on := bill.taxes_on(each.line))]
        exact = sum(
            (each.amount - each.discount) / (1 + Fraction(sum(tax.percent for tax in on)) / 100) for each, on in bearers
        )
        roundings = sum(len(group) for group in {frozenset(on) for _, on in bearers})
        assert abs(printed.base - exact) <= roundings
