from app.domain.particulars import TaxRegistration
from app.domain.party import Party
from app.services import business, drafting, issuing
from app.services.records import get_invoice
from app.web.forms.particulars import PARTICULARS
from tests.support.builders import bill, draft


def test_a_uk_invoice_s_gaps_are_filled_on_its_own_page(user, owner):
    business.update_business(owner, name="Juniper", address="1 High St", country="GB", currency="GBP", email="")
    record = drafting.create_draft(owner, draft(bill(currency="GBP")))
    typed = {"email": "jo@example.com", "legal_form": "sole_trader"}
    typed |= {"client.address": "2 Low St", "client.country": "GB", "service_date": "2026-02-27"}
    refused = user.open(f"/dashboard/invoices/{record.id}").press("Save details", typed | {"client.city": "x" * 101})
    assert "100 characters" in refused.error("client.city")
    assert business.get_profile(owner).business.legal_form is None
    page = refused.press("Save details", {"client.city": "Leeds"}).press("Save details", {"legal_name": "Jo Park"})
    assert "Say whether you are registered for VAT" in page.text
    page = page.press("Save answer", {"vat_registration": "not_registered"})
    assert "Ready when you are" in page.text
    assert "Proprietor: Jo Park" in page.text
    assert issuing.gaps_in(get_invoice(owner, record.id)) == []


def test_the_checklist_can_be_passed(user, owner):
    business.update_business(owner, country="DE", tax_id="DE1", currency="EUR")
    record = drafting.create_draft(owner, draft(bill(currency="EUR")))
    page = user.open(f"/dashboard/invoices/{record.id}")
    assert "“DE1” is not a valid tax ID for Germany" in page.text
    assert "Issued as INV-0001" in page.press("Issue and copy link").text


def test_a_us_freelancer_is_asked_none_of_it(user):
    page = user.open("/dashboard/settings")
    assert not [name for name in PARTICULARS if page.all(name=name)]
    assert not user.open("/dashboard/clients/new").all(name="kind")


def test_a_client_keeps_their_preferences_and_a_doubtful_tax_id(user, owner):
    business.update_business(owner, country="GB")
    typed = {"name": "Acme", "country": "DE", "tax_id": "DE1", "kind": "consumer", "currency": "EUR", "language": "de"}
    page = user.open("/dashboard/clients/new").press("Save client", typed)
    assert {name: page.value(name) for name in typed} == typed
    assert "is not a valid tax ID for Germany" in page.text
    assert "cannot be in “xx”" in page.press("Save client", {"language": "xx"}).error("language")


def test_a_detail_that_changes_the_tax_is_shown_before_it_is_issued(user, owner):
    business.update_business(owner, country="DE", currency="EUR", tax_registration=TaxRegistration.REGISTERED)
    record = drafting.create_draft(owner, draft(bill(currency="EUR"), Party("Acme", tax_id="12-3456789")))
    abroad = {"client.address": "1 Main St", "client.country": "US"}
    page = user.open(f"/dashboard/invoices/{record.id}").press("Issue and copy link", abroad)
    assert "affect the tax or currency" in page.text
    saved = get_invoice(owner, record.id).invoice
    assert (record.invoice.totals.total, saved.totals.total, saved.number) == (11900, 10000, None)
