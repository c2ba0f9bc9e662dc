from datetime import date

import pytest

from app.documents.sheet import sheet
from app.domain.errors import InvalidInput
from app.domain.particulars import LegalForm, TaxRegistration
from app.domain.party import Party
from app.domain.requirements import unmet
from app.services import business, clients, completing, drafting, issuing
from app.services.records import get_invoice, statement_of_draft
from app.services.tax_ids import tax_id_problem, vat_number
from tests.support.builders import draft

REGISTERED = {"tax_registration": TaxRegistration.REGISTERED}
UNREGISTERED = {"tax_registration": TaxRegistration.NOT_REGISTERED}


def test_tax_ids_are_checked_by_their_country_s_rules():
    cases = [
        ("DE", "de 136 695 976", "DE136695976", True),
        ("DE", "136695976", "DE136695976", True),
        ("DE", "DE136695977", None, False),
        ("DE", "181/815/08155", None, True),
        ("FR", "DE136695976", None, False),
        ("GR", "094259216", "EL094259216", True),
        ("GB", "GB 980 7806 84", "GB980780684", True),
        ("GB", "XI980780684", "XI980780684", True),
        ("VN", "0100233488", "VN0100233488", True),
        ("VN", "0100233489", None, False),
        ("VN", "0314409058-002", "VN0314409058002", True),
        ("VN", "001099012345", "VN001099012345", True),
        ("VN", "999099012345", None, False),
        ("US", "12-3456789", None, True),
        ("AQ", "anything", None, True),
        ("", "DE136695976", None, True),
        ("DE", "", None, True),
    ]
    for country, typed, number, passes in cases:
        assert (vat_number(country, typed), tax_id_problem(country, typed) is None) == (number, passes), typed


def test_each_country_asks_for_its_own_details():
    british = {"country": "GB", "email": "jo@example.com"}
    either = "client.address service_date"
    cases = [
        ({"country": "US"}, ""),
        ({"country": "GB"}, f"seller.email seller.legal_form seller.tax_registration {either}"),
        (british | UNREGISTERED | {"legal_form": LegalForm.SOLE_TRADER}, f"seller.legal_name {either}"),
        (british | REGISTERED | {"legal_form": LegalForm.COMPANY}, f"seller.company_number seller.tax_id {either}"),
        ({"country": "FR"} | REGISTERED, f"seller.tax_id {either}"),
        ({"country": "FR"} | UNREGISTERED, either),
        ({"country": "VN", "bank_bin": "970436"}, "seller.tax_id seller.account_number client.address client.tax_id"),
    ]
    for details, wanted in cases:
        seller = business.Business(name="Juniper Ltd", address="1 High St", **details)
        invoice = statement_of_draft(draft(), seller, date(2026, 3, 2)).invoice
        assert [rule.field for rule in unmet(invoice)] == wanted.split(), details


def test_bank_details_are_checked_then_printed_with_the_reference(owner):
    wrong = {"sort_code": "20-00", "bic": "NWBK", "bank_bin": "VCB", "invoice_symbol": "26", "legal_name": "x" * 201}
    for name, value in (*wrong.items(), ("account_number", "1234567")):
        with pytest.raises(InvalidInput) as refusal:
            business.update_business(owner, **{"sort_code": "200000", name: value})
        assert refusal.value.field == name
    business.update_business(owner, sort_code="20 00 00", account_number="5577 9911", bic="nwbk gb2l")
    business.update_business(owner, legal_form=LegalForm.COMPANY, legal_name="Juniper Ltd", company_number="01234567")
    record = issuing.issue(owner, drafting.create_draft(owner, draft()).id)
    printed = sheet(record.invoice, record.standing, record.status)
    assert [each.value for each in printed.bank_details] == ["NWBKGB2L", "20-00-00", "55779911", "INV-0001"]
    assert printed.seller.lines[-2:] == ("Legal name: Juniper Ltd", "Company number: 01234567")


def test_a_bad_tax_id_warns_and_its_correction_reaches_the_saved_client(owner):
    saved = clients.create_client(owner, Party("Acme", country="DE", tax_id="DE136695977"))
    record = drafting.create_draft(owner, draft())
    assert "client.tax_id" in [gap.field for gap in issuing.gaps_in(record)]
    record = completing.complete(owner, record.id, version=record.version, seller={}, client={"tax_id": "DE136695976"})
    assert "client.tax_id" not in [gap.field for gap in issuing.gaps_in(record)]
    assert clients.get_client(owner, saved.id).party.tax_id == "DE136695976"


def test_a_draft_follows_its_client_s_language_but_keeps_its_currency(owner):
    saved = clients.create_client(owner, Party("Acme"))
    record = drafting.create_draft(owner, draft())
    clients.update_client(owner, saved.id, language="DE", currency="eur")
    invoice = get_invoice(owner, record.id).invoice
    assert (invoice.content.language, invoice.currency) == ("de", "USD")
