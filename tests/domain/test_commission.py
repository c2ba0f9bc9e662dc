from dataclasses import replace
from datetime import date
from decimal import Decimal
from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st

from app.domain.bill import Discount
from app.domain.commission import splits
from app.domain.invoice import Look, draw_up
from app.domain.party import Party
from tests.support.builders import bill, draft, line, tax

LINES = st.builds(
    line,
    st.decimals("0.01", "9999", places=2),
    taxes=st.sampled_from([None, (), (tax("5", "GST"), tax("9.975", "QST"))]),
    expense=st.booleans(),
    booking_id=st.sampled_from("ab"),
)
PERCENTS = st.decimals(0, 100, places=2)


def drawn(charged):
    return draw_up(draft(charged), date(2026, 3, 2), Party("Agency"), Look())


@given(st.lists(LINES, min_size=1, max_size=6), st.booleans(), PERCENTS, PERCENTS)
def test_fee_net_and_expenses_make_the_invoices_net(lines, inclusive, off, percent):
    invoice = drawn(bill(*lines, taxes=(tax("20"),), tax_inclusive=inclusive, discount=Discount(percent=off)))
    parts = splits(invoice, [], dict.fromkeys("ab", percent)).values()
    assert sum(each.fee + each.net + each.expenses for each in parts) == invoice.totals.net
    assert all(abs(each.fee - each.services * Fraction(percent) / 100) <= Fraction(1, 2) for each in parts)


def test_commission_is_never_on_tax_expenses_or_the_agencys_own_lines():
    lines = line("1200", booking_id="a"), line("60", expense=True, booking_id="a"), line("500")
    added = bill(*lines, taxes=(tax("20"),))
    for charged, figures in ((added, (24000, 96000, 6000)), (replace(added, tax_inclusive=True), (20000, 80000, 5000))):
        split = splits(drawn(charged), [], {"a": Decimal(20)})["a"]
        assert (split.fee, split.net, split.expenses) == figures
