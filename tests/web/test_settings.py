from dataclasses import fields

import pytest

from app.domain.business import Business
from app.domain.plans import Plan
from app.domain.rounding import Rounding
from app.services import accounts, business
from tests.support.builders import tax

SETTINGS = "/dashboard/settings"


def test_every_field_of_the_business_can_be_set(user, owner):
    texts = {"name": "Juniper", "email": "jo@example.com", "address": "Weg 1\nHof", "city": "Köln", "postcode": "50667"}
    texts |= {"country": "DE", "tax_id": "DE1", "iban": "DE89370400440532013000", "currency": "EUR", "footer": "Foot"}
    texts |= {"timezone": "Europe/Berlin", "number_pattern": "R-{YYYY}-{NNN}", "payment_instructions": "By bank"}
    others = {"rounding": "half_even", "terms_days": "14", "taxes.0.name": "VAT", "taxes.0.percent": "5,5"}
    page = user.open(SETTINGS).press("Save settings", texts | others | {"first_number": "42"})
    assert "need a few more details" in page.text
    european = {"legal_form": "company", "legal_name": "Juniper GmbH", "company_number": "HRB 1"}
    european |= {"tax_registration": "registered", "bic": "COBADEFFXXX"}
    british = {"sort_code": "200000", "account_number": "55779911"}
    vietnamese = {"bank_bin": "970436", "invoice_symbol": "C26TAA"}
    for typed in (european | {"country": "GB"}, british | {"country": "VN"}, vietnamese | {"country": "DE"}):
        page = page.press("Save settings", typed)
    texts |= european | british | vietnamese
    wanted = Business(**texts, rounding=Rounding.HALF_EVEN, terms_days=14, taxes=(tax("5.5", "VAT"),))
    assert all(getattr(wanted, each.name) != each.default for each in fields(Business))
    assert "Your next invoice will be R-2026-042" in page.text
    page.press("Save settings")
    assert business.get_profile(owner).business == wanted


@pytest.mark.parametrize(
    "typed",
    [
        {"iban": "DE00"},
        {"number_pattern": "INV"},
        {"terms_days": "9999"},
        {"taxes.0.percent": "120"},
        {"first_number": "7"},
    ],
)
def test_a_wrong_setting_is_refused_at_its_field(user, owner, issued, typed):
    before = business.get_profile(owner)
    page = user.open(SETTINGS).press("Save settings", typed | {"name": "Juniper"})
    assert {name: page.value(name) for name in typed if page.error(name)} == typed
    assert (page.value("name"), business.get_profile(owner)) == ("Juniper", before)


def test_plans_and_usage(user, owner, stored):
    assert "1 new invoice this month, with no limit" in user.open(f"{SETTINGS}/billing").text
    accounts.set_plan(owner, Plan.FREE)
    assert "1 of 5 invoices this month The count starts again on April 1" in user.open(f"{SETTINGS}/billing").text
    assert "$9 a month or $90 a year" in user.open("/pricing").text
