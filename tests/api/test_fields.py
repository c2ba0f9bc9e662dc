"""What the fields of a new invoice come to. FIELDS is 2 hours at 50."""

import pytest

from tests.api.calls import DESIGN, FIELDS, answer, part, refused_field

VAT = [{"name": "VAT", "percent": "20"}]


def line(**fields):
    return {"description": "Work"} | fields


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({}, {"currency": "USD", "due": "2026-04-01", "discount": "0.00", "tax": "0.00", "balance": "100.00"}),
        ({"taxes": VAT}, {"tax": "20.00", "total": "120.00"}),
        ({"taxes": [{"name": "GST", "rate": 5}, {"name": "QST", "rate": "9.975%"}]}, {"total": "114.98"}),
        ({"taxes": VAT, "tax_inclusive": True}, {"tax": "16.67", "total": "100.00"}),
        ({"tax_rate": 8.5}, {"total": "108.50"}),
        ({"tax_rate": "0.5%"}, {"total": "100.50"}),
        ({"tax": "8.5%"}, {"total": "108.50"}),
        ({"discount": 10, "taxes": VAT}, {"discount": "10.00", "discount_percent": None, "total": "108.00"}),
        ({"discount": "12.5%"}, {"discount": "12.50", "discount_percent": "12.5"}),
        ({"discount_percent": 10}, {"total": "90.00"}),
        ({"discount": "10.00", "discount_percent": 10}, {"total": "90.00", "discount_percent": "10"}),
        ({"deposit": "30"}, {"total": "100.00", "balance": "70.00"}),
        ({"currency": "jpy", "deposit": 30}, {"currency": "JPY", "total": "100", "balance": "70"}),
        ({"currency": "KWD"}, {"total": "100.000"}),
        ({"due": "2026-05-05"}, {"due": "2026-05-05", "terms_days": None}),
        ({"terms_days": 0}, {"due": "2026-03-02", "terms_days": 0}),
        ({"invoice_date": "2026-01-10", "terms_days": 10}, {"due": "2026-01-20"}),
        ({"subtotal": 100, "total": "100", "tax": 0, "po_number": 4471}, {"total": "100.00", "po_number": "4471"}),
        ({"lines": [line(rate=900)]}, {"total": "900.00"}),
        ({"lines": [line(amount="75.50")]}, {"total": "75.50"}),
        ({"lines": [line(quantity="0:50", unit="hr", rate=100)]}, {"total": "83.33"}),
        ({"lines": [line(rate=500), line(rate=-100)]}, {"total": "400.00"}),
        ({"lines": [DESIGN, line(fee_percent=15)]}, {"total": "115.00"}),
        ({"lines": [DESIGN, line(rate=50, tax_rate=8)]}, {"tax": "4.00"}),
        ({"lines": [DESIGN, line(rate=50, taxes=[])], "taxes": VAT}, {"tax": "20.00"}),
    ],
)
def test_accepted(api, fields, expected):
    assert part(api.draft(**fields), expected) == expected


@pytest.mark.parametrize(
    ("fields", "field"),
    [
        ({"lines": []}, "lines"),
        ({"lines": [DESIGN] * 1001}, "lines"),
        ({"discount": "100%"}, "lines"),
        ({"shipping": "10"}, "shipping"),
        ({"tax": "8.50"}, "tax"),
        ({"total": "120"}, "total"),
        ({"paid": "20"}, "paid"),
        ({"tax_totals": [{"name": "VAT", "percent": 20, "base": 100, "amount": 20}]}, "tax_totals"),
        ({"tax_rate": 0.2}, "tax_rate"),
        ({"tax_rate": 5, "taxes": VAT}, "tax_rate"),
        ({"taxes": [{"name": "VAT"}]}, "taxes.0"),
        ({"taxes": [{"percent": 5, "rate": 6}]}, "taxes.0"),
        ({"taxes": [{"percent": 5, "amount": 6}]}, "taxes.0.amount"),
        ({"discount": 5, "discount_percent": 10}, "discount"),
        ({"discount": -5}, "discount"),
        ({"deposit": "50%"}, "deposit"),
        ({"deposit": "10.005"}, "deposit"),
        ({"deposit": "101"}, "deposit"),
        ({"currency": "dollars"}, "currency"),
        ({"due": "04/05/2026"}, "due"),
        ({"due": "2026-02-30"}, "due"),
        ({"due": "2026-05-05", "terms_days": 14}, "due"),
        ({"terms_days": True}, "terms_days"),
        ({"terms_days": 10**30}, "due"),
        ({"notes": "a\0b"}, "notes"),
        ({"client": {"name": "Acme", "email": "acme"}}, "client.email"),
        ({"lines": [line(quantity=3)]}, "lines.0.rate"),
        ({"lines": [line(quantity=3, amount=100)]}, "lines.0.rate"),
        ({"lines": [line(rate="1,250")]}, "lines.0.rate"),
        ({"lines": [line(rate="NaN")]}, "lines.0.rate"),
        ({"lines": [line(rate=True)]}, "lines.0.rate"),
        ({"lines": [DESIGN, line(rate="1" * 19)]}, "lines.1.rate"),
        ({"lines": [line(rate=5, quantity="two")]}, "lines.0.quantity"),
        ({"lines": [line(rate=5, discount=1)]}, "lines.0.discount"),
        ({"lines": [DESIGN | {"amount": "90"}]}, "lines.0.amount"),
        ({"lines": [DESIGN, line(fee_percent=15, rate=20)]}, "lines.1.rate"),
        ({"lines": [DESIGN, line(fee_percent=15, quantity=2)]}, "lines.1.quantity"),
    ],
)
def test_refused_by_name(api, fields, field):
    assert refused_field(api.post("/invoices", FIELDS | fields)) == field
    assert api.invoices() == []


def test_json_numbers_are_exact(api):
    # As a float, 2.675 is just under the tie and would round down.
    body = '{"lines": [{"description": "A", "rate": 2.675}, {"description": "B", "rate": 1234567890123.45}]}'
    lines = answer(api.post_raw("/invoices", body), 201)["lines"]
    assert [each["amount"] for each in lines] == ["2.68", "1234567890123.45"]


def test_any_other_unit_is_counted_under_its_name(api):
    [words] = api.draft(lines=[line(quantity=1800, unit="words", rate=0.125)])["lines"]
    assert (words["unit"], words["unit_name"], words["rate"], words["amount"]) == ("items", "words", "0.125", "225.00")


def test_the_accounts_defaults_apply_unless_named(api):
    answer(api.post("/account", {"taxes": VAT, "currency": "GBP", "terms_days": 14}))
    expected = {"total": "120.00", "currency": "GBP", "due": "2026-03-16"}
    assert part(api.draft(), expected) == expected
    assert api.draft(taxes=[])["total"] == api.draft(tax_rate=0)["total"] == "100.00"
    assert api.draft(tax_rate=5)["taxes"] == [{"name": "VAT", "percent": "5"}]


def test_a_client_matches_only_exactly(api):
    saved = answer(api.post("/clients", {"name": "Harbor Dental", "city": "Seattle"}), 201)
    for draft in api.draft(client="harbor dental"), api.draft(client=None, client_id=saved["id"]):
        assert (draft["client"], draft["client_details"]["city"]) == ("Harbor Dental", "Seattle")
    assert api.draft(client="Harbor Rental")["client_id"] is None
    assert refused_field(api.post("/invoices", FIELDS | {"client_id": saved["id"]})) == "client"
