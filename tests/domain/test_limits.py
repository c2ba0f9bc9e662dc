"""No value outside the limits can be built, so none can be stored or printed."""

from datetime import date
from decimal import Decimal

import pytest

from app.domain.bill import MAX_LINES, Discount
from app.domain.business import Business
from app.domain.errors import InvalidInput
from app.domain.party import Party
from app.domain.totals import calculate
from tests.support.builders import bill, draft, line, tax

REFUSED = [
    ("lines", lambda: bill(*[line()] * (MAX_LINES + 1))),
    ("currency", lambda: bill(currency="BTC")),
    ("deposit", lambda: bill(deposit=-1)),
    ("taxes", lambda: bill(taxes=(tax("5"), tax("5.0")))),
    ("taxes", lambda: bill(*[line(taxes=(tax(percent),)) for percent in range(11)])),
    ("taxes.percent", lambda: tax("100.01")),
    ("taxes.percent", lambda: tax("-1")),
    ("taxes.percent", lambda: tax("1.00001")),
    ("discount", lambda: Discount()),
    ("discount", lambda: Discount(Decimal(5), 500)),
    ("discount", lambda: Discount(percent=Decimal(101))),
    ("discount", lambda: Discount(amount=-1)),
    ("rate", lambda: line("0.000000001")),
    ("quantity", lambda: line(quantity=10**12)),
    ("description", lambda: line(description="a\0b")),
    ("name", lambda: Party("half a pair \ud83d")),
    ("name", lambda: Party("x" * 201)),
    ("notes", lambda: draft(notes="x" * 10_001)),
    ("invoice_date", lambda: draft(invoice_date=date(26, 3, 2))),
    ("terms_days", lambda: Business(terms_days=-1)),
    ("number_pattern", lambda: Business(number_pattern="INV")),
    ("footer", lambda: Business(footer="x" * 501)),
]


@pytest.mark.parametrize(("field", "build"), REFUSED, ids=[field for field, _ in REFUSED])
def test_a_refusal_names_its_field(field, build):
    with pytest.raises(InvalidInput) as refusal:
        build()
    assert refusal.value.field == field


def test_the_longest_invoice_is_accepted():
    assert calculate(bill(*[line("1")] * MAX_LINES, discount=Discount(amount=1))).total == 99999
