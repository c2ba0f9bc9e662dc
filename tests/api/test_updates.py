import pytest

from app.services.records import get_invoice
from tests.api.calls import DESIGN, answer, part, refused_field

INTRICATE = {
    "client": {"name": "Acme", "city": "Leeds"},
    "lines": [
        {"description": "Call", "quantity": "0:50", "unit": "hours", "rate": "100"},
        {"description": "Share", "quantity": "1/7", "rate": "7000000000"},
        {"description": "Words", "quantity": 1800, "unit": "words", "rate": "0.00175", "taxes": []},
        {"description": "Parts", "rate": "40", "taxes": [{"name": "Duty", "percent": "9.975"}]},
        {"description": "Rush fee", "fee_percent": "15"},
    ],
    "taxes": [{"name": "VAT", "percent": "20"}],
    "discount": "10%",
    "deposit": "25",
    "terms_days": 45,
    "service_date": "2026-02-20",
    "internal_notes": "Slow to pay",
}


def without(invoice, *keys):
    return {key: value for key, value in invoice.items() if key not in keys}


@pytest.mark.parametrize(
    "more", [{}, {"discount": "7.77", "terms_days": None, "due": "2026-06-01", "tax_inclusive": True}]
)
def test_an_invoice_as_read_comes_out_unchanged(api, owner, clock, more):
    read = api.draft(**INTRICATE | more)
    stored = get_invoice(owner, read["id"]).invoice.content
    assert without(api.update(read, read), "version") == without(read, "version")

    clock.advance(days=3)
    api.update(read, without(read, "version"))
    copy = answer(api.post("/invoices", read), 201)
    assert get_invoice(owner, read["id"]).invoice.content == stored
    assert get_invoice(owner, copy["id"]).invoice.content == stored


def test_a_paid_invoice_as_read_makes_a_new_draft(api):
    paid = answer(api.post(f"/invoices/{api.issued()['id']}/mark-paid"))
    expected = {"status": "draft", "number": None, "balance": "100.00", "client_id": paid["client_id"]}
    assert part(answer(api.post("/invoices", paid), 201), expected) == expected


def test_only_the_named_keys_change(api):
    before = api.draft(**INTRICATE)
    after = api.update(before, {"po_number": "77", "client_details": {"postcode": "LS1"}})
    changed = {"po_number": "77", "client_details": before["client_details"] | {"postcode": "LS1"}}
    assert after == before | changed | {"version": before["version"] + 1}


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"due": "2026-07-01"}, {"due": "2026-07-01", "terms_days": None}),
        ({"terms_days": 7}, {"due": "2026-03-09", "terms_days": 7}),
        ({"invoice_date": "2026-01-01"}, {"due": "2026-02-15", "terms_days": 45}),
        ({"discount": "25"}, {"discount_percent": None, "total": "90.00"}),
        ({"discount": "50%"}, {"discount_percent": "50", "total": "60.00"}),
        ({"discount": 0}, {"discount_percent": None, "total": "120.00"}),
        ({"discount_percent": 20}, {"total": "96.00"}),
        ({"tax_rate": 5}, {"taxes": [{"name": "VAT", "percent": "5"}], "total": "94.50"}),
        ({"taxes": []}, {"total": "90.00"}),
        ({"deposit": None}, {"balance": "108.00"}),
        ({"lines": [DESIGN | {"rate": "100", "amount": "100.00"}]}, {"discount": "20.00", "total": "216.00"}),
    ],
)
@pytest.mark.parametrize("whole", [False, True], ids=["alone", "in the invoice as read"])
def test_the_changed_key_wins(api, change, expected, whole):
    read = api.draft(taxes=INTRICATE["taxes"], discount="10%", deposit="8", terms_days=45)
    assert part(api.update(read, read | change if whole else change), expected) == expected


@pytest.mark.parametrize("key", ["subtotal", "tax", "total", "balance"])
def test_an_edit_of_a_worked_out_figure_is_refused(api, key):
    read = api.draft()
    assert refused_field(api.post(f"/invoices/{read['id']}", read | {key: "80.00"})) == key
    assert api.invoices() == [read]


def test_an_edit_of_a_lines_amount_is_refused(api):
    read = api.draft(lines=[DESIGN, DESIGN | {"rate": "75"}])
    read["lines"][0]["amount"] = "150.00"
    assert refused_field(api.post(f"/invoices/{read['id']}", read)) == "lines.0.amount"


def test_null_goes_back_to_the_default(api):
    draft = api.draft(due="2026-08-01", discount=5, notes="Hello")
    expected = {"due": "2026-04-01", "discount": "0.00", "notes": ""}
    assert part(api.update(draft, {"discount_percent": None, "terms_days": None}), expected) == part(draft, expected)
    assert part(api.update(draft, dict.fromkeys(expected)), expected) == expected


@pytest.mark.parametrize(("currency", "sums"), [("JPY", ["10", "20", "70"]), ("KWD", ["10.000", "20.000", "70.000"])])
def test_another_currency_keeps_the_sums_as_written(api, currency, sums):
    changed = api.update(api.draft(discount=10, deposit=20), {"currency": currency})
    assert [changed["discount"], changed["deposit"], changed["balance"]] == sums


@pytest.mark.parametrize("key", ["discount", "deposit"])
def test_a_sum_that_the_new_currency_cannot_hold_is_refused(api, key):
    draft = api.draft(**{key: "10.50"})
    assert refused_field(api.post(f"/invoices/{draft['id']}", {"currency": "JPY"})) == key


@pytest.mark.parametrize("echo", [lambda _: {}, dict, lambda read: without(read, "id")], ids=["none", "all", "no id"])
def test_another_client_leaves_no_address_behind(api, echo):
    answer(api.post("/clients", {"name": "Acme", "city": "Leeds"}), 201)
    harbor = answer(api.post("/clients", {"name": "Harbor"}), 201)
    for start in "Acme", {"name": "Unsaved", "city": "York"}:
        read = api.draft(client=start)
        changed = api.update(read, echo(read) | {"client_id": harbor["id"]})
        assert (changed["client"], changed["client_details"]["city"]) == ("Harbor", "")
    read = api.draft(client="Acme")
    changed = api.update(read, echo(read) | {"client": "Harbor"})
    assert (changed["client_id"], changed["client_details"]["city"]) == (harbor["id"], "")


@pytest.mark.parametrize("by_id", [False, True])
def test_the_next_client_can_be_in_the_same_city(api, by_id):
    answer(api.post("/clients", {"name": "Acme", "address": "1 Road", "city": "Leeds"}), 201)
    harbor = {"client_id": answer(api.post("/clients", {"name": "Harbor"}), 201)["id"]}
    change = (harbor if by_id else {"client": "Newcomer"}) | {"client_details": {"city": "Leeds"}}
    expected = {"address": "", "city": "Leeds"}
    assert part(api.update(api.draft(), change)["client_details"], expected) == expected
