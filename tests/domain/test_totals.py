from collections import Counter
from decimal import Decimal

import pytest

from app.domain.bill import Bill, Discount
from app.domain.errors import InvalidInput
from app.domain.quantity import Unit, write_quantity
from app.domain.rounding import Rounding
from app.domain.totals import calculate, check_billable
from tests.support.builders import bill, line, tax


def taxes_of(totals):
    return [(each.tax.name, each.base, each.amount) for each in totals.taxes]


def test_forty_hours_at_125_plus_tax():
    totals = calculate(bill(line("125", "40"), taxes=(tax("8.5"),)))
    assert (totals.subtotal, totals.tax, totals.total) == (500000, 42500, 542500)


def test_inclusive_tax_loses_no_cent():
    totals = calculate(bill(line("340.00"), line("13.90"), taxes=(tax("19"),), tax_inclusive=True))
    assert (totals.total, totals.net, totals.taxes[0].base, totals.tax) == (35390, 29739, 29739, 5651)


def test_a_full_discount_leaves_no_cent_and_is_refused_as_a_zero_invoice():
    free = bill(line("64.22", "2.25"), discount=Discount(percent=Decimal(100)))
    assert calculate(free).total == 0
    with pytest.raises(InvalidInput, match=r"above zero; it comes to 0\.00 USD"):
        check_billable(free, calculate(free))


@pytest.mark.parametrize(("rule", "second", "total"), [("half_up", 1397, 16097), ("half_even", 1396, 16096)])
def test_a_tie_on_a_second_tax_follows_the_rounding_rule(rule, second, total):
    totals = calculate(bill(line("140"), taxes=(tax("5", "GST"), tax("9.975", "QST")), rounding=Rounding(rule)))
    assert taxes_of(totals) == [("GST", 14000, 700), ("QST", 14000, second)]
    assert totals.total == total


def test_the_discount_comes_off_before_tax():
    totals = calculate(bill(line("45", "3"), discount=Discount(amount=6000), taxes=(tax("21"),)))
    assert (totals.tax, totals.total) == (1575, 9075)


def test_printed_hours_multiply_out():
    (printed,) = calculate(bill(line("100", "50/60", unit=Unit.HOURS))).lines
    assert (write_quantity(printed.line.quantity, Unit.HOURS), printed.amount) == ("0:50", 8333)


def test_a_negative_line_lowers_the_total():
    assert calculate(bill(line("500"), line("-100"))).total == 40000


def test_tax_is_rounded_once_on_the_summed_base():
    assert calculate(bill(*[line("0.04")] * 100, taxes=(tax("10"),))).tax == 40


@pytest.mark.parametrize(
    ("currency", "amount", "total"),
    [("JPY", 37, 41), ("USD", 3704, 4074), ("KWD", 37037, 40741), ("CLF", 370370, 407407)],
)
def test_amounts_round_to_the_currencys_minor_unit(currency, amount, total):
    totals = calculate(bill(line("12.34567", "3"), currency=currency, taxes=(tax("10"),)))
    assert (totals.subtotal, totals.total) == (amount, total)


@pytest.mark.parametrize(
    ("rate", "half_even", "half_up"), [("0.125", 12, 13), ("0.135", 14, 14), ("-0.125", -12, -13), ("1.005", 100, 101)]
)
def test_a_tie_on_a_line(rate, half_even, half_up):
    assert calculate(bill(line(rate))).total == half_even
    assert calculate(bill(line(rate), rounding=Rounding.HALF_UP)).total == half_up


@pytest.mark.parametrize(("countries", "rule"), [("GB DE FR CA AU NZ", "half_up"), ("US JP VN CH", "half_even")])
def test_the_usual_rule_by_country(countries, rule):
    assert {Rounding.usual_in(country) for country in countries.split()} == {rule}


def test_the_worked_example_in_the_manual():
    lines = line("100", "50/60", unit=Unit.HOURS), line("45", "3"), line("40", taxes=())
    totals = calculate(bill(*lines, discount=Discount(percent=Decimal(10)), taxes=(tax("8.5"),)))
    assert [(each.amount, each.discount) for each in totals.lines] == [(8333, 833), (13500, 1350), (4000, 400)]
    assert (totals.subtotal, totals.discount, totals.total) == (25833, 2583, 24920)
    assert taxes_of(totals) == [("Tax", 19650, 1670)]


def test_inclusive_bases_when_lines_share_only_one_tax():
    gst, pst = tax("5", "GST"), tax("10", "PST")
    totals = calculate(bill(line("105", taxes=(gst,)), line("115", taxes=(gst, pst)), tax_inclusive=True))
    assert taxes_of(totals) == [("GST", 20000, 1000), ("PST", 10000, 1000)]


def test_the_odd_cent_of_a_discount_stays_with_its_line_when_lines_move():
    twins, cent = (line("50", "2"), line("100", "1")), Discount(amount=1)
    one, other = calculate(bill(*twins, discount=cent)), calculate(bill(*reversed(twins), discount=cent))
    assert Counter(one.lines) == Counter(other.lines)


def test_fees_are_worked_out_on_the_other_lines_and_not_on_each_other():
    fees = line("0", fee_percent=Decimal(15)), line("999", "7", fee_percent=Decimal(10))
    totals = calculate(bill(line("200"), *fees, taxes=(tax("10"),)))
    assert [each.amount for each in totals.lines] == [20000, 3000, 2000]
    assert totals.total == 27500


def test_a_deposit_leaves_the_total_alone():
    assert calculate(bill(line("500"), deposit=20000)).total == 50000


def test_a_tax_that_no_line_bears_is_left_out():
    assert calculate(bill(line(taxes=()), taxes=(tax("20"),))).taxes == ()


@pytest.mark.parametrize(
    ("unbillable", "field"),
    [
        (Bill("USD"), "lines"),
        (bill(line("-1")), "lines"),
        (bill(discount=Discount(amount=10001)), "lines"),
        (bill(deposit=10001), "deposit"),
        # The negative line's share turns the tax round, and the total comes out above zero.
        (bill(line("100"), line("-90", taxes=(tax("20"),)), discount=Discount(amount=2000)), "discount"),
        (bill(line("100", taxes=(tax("20"),)), line("-110"), discount=Discount(percent=Decimal(10))), "discount"),
    ],
)
def test_what_cannot_be_billed(unbillable, field):
    with pytest.raises(InvalidInput) as refusal:
        check_billable(unbillable, calculate(unbillable))
    assert refusal.value.field == field


@pytest.mark.parametrize(
    ("lines", "field"), [([line(), line("1e12", "1000")], "lines.1.rate"), ([line("9e12")] * 2, "lines")]
)
def test_an_amount_too_large_to_store_is_refused(lines, field):
    with pytest.raises(InvalidInput, match="too large") as refusal:
        calculate(bill(*lines))
    assert refusal.value.field == field
