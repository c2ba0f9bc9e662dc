from decimal import Decimal

import pytest

from app.domain.particulars import TaxRegistration
from app.domain.party import Party
from app.services import amending, business, clients, describing, drafting, issuing
from app.services.clients import Preferences
from app.services.records import get_invoice
from app.services.taxing import tax_gaps
from tests.api.calls import Caller, answer, refused_field
from tests.support.builders import bill, draft, tax
from tests.support.pages import Visitor

LUMEN = Party("Lumen", country="FR", tax_id="FR40303265045")
WORK = [{"description": "Design", "rate": "100"}]


@pytest.fixture
def lumen(owner):
    """A French business, as the client of a registered German seller."""
    registered = TaxRegistration.REGISTERED
    business.update_business(
        owner, country="DE", currency="EUR", taxes=(tax("19", "VAT"),), tax_registration=registered
    )
    return clients.create_client(owner, LUMEN, Preferences(language="fr"))


def taxed(record):
    return record.invoice.content.treatment, record.invoice.totals.total // 100


def page_of(user, record):
    return user.open(f"/dashboard/invoices/{record.id}")


def test_a_description_gets_the_proposal_unless_it_states_a_tax(owner, lumen):
    for text, expected, warned in [
        ("Invoice Lumen €100 for design", ("reverse_charge", 100), False),
        ("Invoice Lumen €100 for design, no VAT", ("reverse_charge", 100), False),
        ("Invoice Lumen €100 for design plus VAT", ("domestic", 119), True),
        ("Invoice Acme €100 for design", ("domestic", 119), False),
        ("Invoice Acme €100 for design, no VAT", ("domestic", 100), True),
        ("Invoice Acme €100 for design plus 7% VAT", ("domestic", 107), True),
    ]:
        reading = describing.preview(owner, text)
        record = describing.accept(owner, reading)
        assert (taxed(reading.statement), taxed(record), bool(tax_gaps(record))) == (expected, expected, warned), text


def test_a_clients_currency_serves_where_the_text_names_none(app, user, owner, lumen):
    clients.update_client(owner, lumen.id, currency="CHF")
    for price, currency in [("100", "CHF"), ("€100", "EUR"), ("$100", "USD")]:
        invoice = describing.preview(owner, f"Invoice Lumen for 2 hours of design at {price} an hour").statement.invoice
        assert (invoice.currency, invoice.totals.total, invoice.content.language) == (currency, 20_000, "fr")
    assert Caller(app, owner).draft(client="Lumen", lines=WORK, currency=None)["currency"] == "CHF"
    typed = {"client.name": "Lumen", "lines.0.description": "Design", "lines.0.rate": "100"}
    assert "CHF" in user.open("/dashboard/invoices/blank").press("Save draft", typed).figure("total")


def test_a_draft_follows_its_client_until_the_user_chooses(user, owner, lumen):
    record = describing.draft_from_text(owner, "Invoice Acme €100 for design")
    moved = amending.amend(owner, record.id, "bill it to Lumen").record
    assert (taxed(moved), moved.invoice.content.language) == (("reverse_charge", 100), "fr")
    clients.update_client(owner, lumen.id, is_business=False)
    assert taxed(get_invoice(owner, record.id)) == ("domestic", 119)

    refused = page_of(user, record).press("Apply treatment", {"treatment": "exempt"})
    assert "Say why" in refused.error("exemption_reason")
    refused.press("Apply treatment", {"exemption_reason": "Teaching"})
    clients.update_client(owner, lumen.id, country="DE")
    user.open(f"/dashboard/invoices/{record.id}/edit").press("Save draft", {"project": "Shop"})
    copy = drafting.duplicate(owner, issuing.issue(owner, record.id).id)
    assert (taxed(copy), copy.invoice.content.exemption_reason) == (("exempt", 100), "Teaching")
    page_of(user, copy).press("Apply treatment", {"treatment": ""})
    content = get_invoice(owner, copy.id).invoice.content
    assert (content.bill.taxes, content.exemption_reason) == ((tax("19", "VAT"),), "")


def test_the_editor_shows_the_total_that_it_saves(user, owner, lumen):
    for changed, total in [({}, "100,00"), ({"taxes.0.percent": "7"}, "107,00")]:
        typed = {"client.name": "Lumen", "lines.0.description": "Design", "lines.0.rate": "100", **changed}
        page = user.open("/dashboard/invoices/blank").press("Update totals", typed)
        assert total in page.figure("total").replace(".", ",")
        assert total in page.press("Save draft").figure("total").replace(".", ",")


def test_the_one_time_question_changes_only_its_own_draft(user, owner, stored):
    assert "VAT" not in page_of(user, stored).text
    business.update_business(owner, country="GB")
    other = drafting.create_draft(owner, draft(bill()))
    assert taxed(other) == (None, 100)
    page_of(user, stored).press("Save answer", {"vat_registration": "registered"})
    assert [taxed(get_invoice(owner, each.id)) for each in (stored, other)] == [("domestic", 120), (None, 100)]


def test_a_vietnamese_account_picks_its_kind_of_vat(user, owner, stored):
    business.update_business(owner, country="VN")
    for kind, expected in [("8", tax("8", "VAT")), ("KCT", tax("0", "KCT"))]:
        page_of(user, stored).press("Apply rate", {"vat_kind": kind})
        assert get_invoice(owner, stored.id).invoice.content.bill.taxes == (expected,)


def test_the_api_proposes_overrides_and_posts_back(app, owner, lumen):
    api = Caller(app, owner)
    invoice = answer(api.post("/invoices", {"client": "Lumen", "lines": WORK, "total": "100"}), 201)
    assert (invoice["treatment"], invoice["language"]) == ("reverse_charge", "fr")
    for change, posted_back, expected in [
        ({"client_details": {"country": "DE"}}, True, ("domestic", "119.00")),
        ({"client_details": {"country": "US"}}, True, ("outside_scope", "100.00")),
        ({"treatment": "domestic"}, True, ("domestic", "119.00")),
        ({"treatment": None}, False, ("outside_scope", "100.00")),
        ({"tax_rate": 7}, False, ("domestic", "107.00")),
        ({"taxes": None}, False, ("outside_scope", "100.00")),
    ]:
        invoice = api.update(invoice, invoice | change if posted_back else change)
        assert (invoice["treatment"], invoice["total"]) == expected, change
    for field, value in [("treatment", "one_stop_shop"), ("language", "xx"), ("exchange_rate", "0")]:
        assert refused_field(api.post(f"/invoices/{invoice['id']}", {field: value})) == field
    invoice = api.update(invoice, {"currency": "USD", "exchange_rate": "0.9"})
    assert Decimal(invoice["exchange_rate"]) == Decimal("0.9")
    assert api.update(invoice, invoice | {"currency": "GBP"})["exchange_rate"] is None


def test_an_outsider_finds_nothing(app, outsider, stored):
    visitor = Visitor(app).log_in(outsider)
    for path in ("treatment", "vat-registration", "vat-kind"):
        posted = visitor.post(f"/dashboard/invoices/{stored.id}/{path}", {"csrf_token": visitor.csrf_token})
        assert posted.status == 404
