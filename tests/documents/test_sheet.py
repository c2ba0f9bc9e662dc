from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from app.documents.sheet import Address, Row, sheet
from app.domain.bill import Discount
from app.domain.party import Party
from app.domain.terms import Terms
from tests.documents.samples import WEB_DESIGN, as_of_today, bill, flat, invoice, line, tax


def sheet_of(invoice, **facts):
    return sheet(*as_of_today(invoice, **facts))


def listed(entries):
    return [(entry.key, entry.label, entry.value) for entry in entries]


def test_an_everyday_invoice():
    printed = sheet_of(invoice())
    assert printed.rows == (Row("Web design", "40 hours", "$125.00", "$5,000.00", tax=""),)
    assert listed(printed.summary) == [
        ("subtotal", "Subtotal", "$5,000.00"),
        ("tax.0", "Tax 8.5%", "$425.00"),
        ("total", "Total", "$5,425.00"),
    ]
    assert (printed.amount_due.value, printed.due_note, printed.mark) == ("$5,425.00", "Due April 4, 2026", "")


def test_facts_and_addresses():
    client = Party("Bär GmbH", "", "Ringstraße 4\r\n", "Berlin", "10999", "DE", "DE123456789")
    printed = sheet_of(
        invoice(client=client, terms=Terms(0), service_date=date(2026, 2, 1), po_number="7", project="X")
    )
    assert printed.client == Address("Bär GmbH", ("Ringstraße 4", "10999 Berlin", "Germany", "Tax ID DE123456789"))
    assert "Portland, OR 97204" in printed.seller.lines
    assert {fact.key: fact.value for fact in printed.facts} == {
        "number": "INV-0001",
        "date": "March 5, 2026",
        "due": "March 5, 2026",
        "terms": "Due on receipt",
        "service_date": "February 1, 2026",
        "po_number": "7",
        "project": "X",
        "currency": "USD",
    }


def test_a_tax_after_a_discount_shows_its_base():
    charged = bill(line(quantity="3", rate="45"), taxes=(tax("21"),), discount=Discount(amount=6000), deposit=1000)
    assert listed(sheet_of(invoice(charged)).summary)[1:] == [
        ("discount", "Discount", "-$60.00"),
        ("tax.0", "VAT 21% on $75.00", "$15.75"),
        ("total", "Total", "$90.75"),
        ("deposit", "Deposit received", "-$10.00"),
        ("balance", "Balance due", "$80.75"),
    ]


def test_inclusive_prices_show_tax_and_net_under_the_total():
    charged = bill(flat("340"), flat("13.90"), taxes=(tax("19"),), tax_inclusive=True)
    assert listed(sheet_of(invoice(charged)).summary)[1:] == [
        ("total", "Total", "$353.90"),
        ("tax.0", "Includes VAT 19%", "$56.51"),
        ("net", "Net of tax", "$297.39"),
    ]


def test_lines_taxed_differently_are_marked():
    charged = bill(flat("100"), flat("50", taxes=()), flat("10", taxes=(tax("5"), tax("7", "PST"))), taxes=(tax("20"),))
    assert [row.tax for row in sheet_of(invoice(charged)).rows] == ["VAT 20%", "No tax", "VAT 5%, PST 7%"]


def test_a_fee_shows_its_percentage():
    charged = bill(flat("800"), flat("0", "Rush fee", fee_percent=Decimal("12.5")))
    assert sheet_of(invoice(charged)).rows[1] == Row("Rush fee", "", "12.5%", "$100.00", tax="")


@pytest.mark.parametrize(
    ("facts", "mark", "after_total"),
    [
        ({"paid": 542500}, "PAID", {"paid": "-$5,425.00", "balance": "$0.00"}),
        ({"paid": 42500, "credited": 100}, "", {"paid": "-$425.00", "credited": "-$1.00", "balance": "$4,999.00"}),
        ({"paid": 0, "written_off": 542500}, "", {"written_off": "-$5,425.00", "balance": "$0.00"}),
        ({"paid": 0, "voided": True}, "VOID", {"balance": "$0.00"}),
        ({"issued": False}, "DRAFT", {"deposit": "-$25.00", "balance": "$5,400.00"}),
    ],
)
def test_what_has_happened_since(facts, mark, after_total):
    printed = sheet_of(invoice(replace(WEB_DESIGN, deposit=2500)), **facts)
    assert {entry.key: entry.value for entry in printed.summary[3:]} == after_total
    assert (printed.mark, printed.amount_due.value) == (mark, after_total["balance"])


def test_stored_totals_are_printed_not_worked_out_again():
    issued = invoice()
    assert sheet_of(replace(issued, totals=replace(issued.totals, total=1))).summary[-1].value == "$0.01"


def test_the_number_is_the_payment_reference():
    assert listed(sheet_of(invoice(iban="DE89370400440532013000")).bank_details) == [
        ("iban", "IBAN", "DE89 3704 0044 0532 0130 00"),
        ("reference", "Reference", "INV-0001"),
    ]
    assert sheet_of(invoice()).bank_details == ()


def test_an_empty_draft():
    printed = sheet_of(invoice(bill(), number=None, seller=Party(country="US"), client=Party()))
    assert (printed.seller, printed.client, printed.rows) == (Address("", ()), Address("", ()), ())
    assert [fact.key for fact in printed.facts] == ["date", "due", "terms"]
