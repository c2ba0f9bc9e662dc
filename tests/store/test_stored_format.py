"""This JSON is in users' databases. Never edit it to fit the code: a renamed field would lose what they stored."""

import json
from datetime import date
from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given

from app.domain.bill import Bill, Discount, Line, Tax
from app.domain.business import Business
from app.domain.invoice import Draft, Invoice, Look, Paper
from app.domain.party import Party
from app.domain.quantity import Unit
from app.domain.rounding import Rounding
from app.domain.terms import Terms
from app.domain.totals import LineTotal, TaxTotal, Totals
from app.store.columns import Document
from tests.domain.strategies import bills

PARTY_JSON = """{"name": "Café Ünal", "email": "pay@example.com", "address": "1 Rue Haute", "city": "Lyon",
    "postcode": "69001", "country": "FR", "tax_id": "FR123"}"""
PARTY = Party("Café Ünal", "pay@example.com", "1 Rue Haute", "Lyon", "69001", "FR", "FR123")

BUSINESS_JSON = """{"name": "Studio", "email": "hi@example.com", "address": "2 Low St", "city": "Leeds",
    "postcode": "LS1", "country": "GB", "tax_id": "GB456", "iban": "GB82WEST12345698765432", "currency": "GBP",
    "timezone": "Europe/London", "rounding": "half_even", "terms_days": 14,
    "taxes": [{"name": "VAT", "percent": "20"}], "number_pattern": "HE-{YYYY}-{NNN}",
    "payment_instructions": "By transfer", "footer": "Registered in England"}"""
VAT = Tax("VAT", Decimal(20))
BUSINESS = Business(
    *("Studio", "hi@example.com", "2 Low St", "Leeds", "LS1", "GB", "GB456", "GB82WEST12345698765432", "GBP"),
    *("Europe/London", Rounding.HALF_EVEN, 14, (VAT,), "HE-{YYYY}-{NNN}", "By transfer", "Registered in England"),
)

WORK_JSON = """{"description": "Design", "quantity": "5/6", "unit": "hours", "rate": "120.00", "unit_name": "",
    "taxes": null, "fee_percent": null}"""
WORK = Line("Design", Fraction(5, 6), Unit.HOURS, Decimal("120.00"))

DRAFT_JSON = """{"bill": {"currency": "EUR",
      "lines": [WORK,
        {"description": "Words", "quantity": "4000", "unit": "items", "rate": "0.00175", "unit_name": "words",
         "taxes": [], "fee_percent": null},
        {"description": "Rush", "quantity": "1", "unit": "flat", "rate": "0", "unit_name": "",
         "taxes": [{"name": "VAT", "percent": "20"}], "fee_percent": "15"}],
      "taxes": [{"name": "VAT", "percent": "20"}], "tax_inclusive": true,
      "discount": {"percent": "2.5", "amount": null}, "deposit": 500, "rounding": "half_up"},
    "client": PARTY, "terms": {"days": null, "fixed_date": "2026-04-01"},
    "invoice_date": "2026-03-02", "service_date": "2026-02-27", "po_number": "PO-9", "project": "Site",
    "notes": "Thanks", "payment_instructions": "By card", "footer": "Small print"}"""
LINES = (
    WORK,
    Line("Words", Fraction(4000), Unit.ITEMS, Decimal("0.00175"), "words", ()),
    Line("Rush", Fraction(1), Unit.FLAT, Decimal(0), "", (VAT,), Decimal(15)),
)
DRAFT = Draft(
    Bill("EUR", LINES, (VAT,), True, Discount(Decimal("2.5")), 500, Rounding.HALF_UP),
    *(PARTY, Terms.on(date(2026, 4, 1)), date(2026, 3, 2), date(2026, 2, 27)),
    *("PO-9", "Site", "Thanks", "By card", "Small print"),
)

# These totals are not the content's, to show that loading never works them out again.
INVOICE_JSON = """{"number": "HE-2026-007", "seller": PARTY, "iban": "FR14", "content": DRAFT,
    "totals": {"lines": [{"line": WORK, "amount": 10000, "discount": 250}], "subtotal": 10000, "discount": 250,
      "taxes": [{"tax": {"name": "VAT", "percent": "20"}, "base": 8125, "amount": 1625}], "total": 9750},
    "invoice_date": "2026-03-02", "due_date": "2026-04-01", "look": {"locale": "fr_FR", "paper": "a4"}}"""
TOTALS = Totals((LineTotal(WORK, 10000, 250),), 10000, 250, (TaxTotal(VAT, 8125, 1625),), 9750)
INVOICE = Invoice(
    "HE-2026-007", PARTY, "FR14", DRAFT, TOTALS, date(2026, 3, 2), date(2026, 4, 1), Look("fr_FR", Paper.A4)
)


def holds(written, stored):
    """Whether all that was stored is still written. A field added since is allowed."""
    if isinstance(stored, dict):
        return all(key in written and holds(written[key], value) for key, value in stored.items())
    if isinstance(stored, list):
        return all(holds(*pair) for pair in zip(written, stored, strict=True))
    return written == stored


@pytest.mark.parametrize(
    ("value", "outline"),
    [(PARTY, PARTY_JSON), (BUSINESS, BUSINESS_JSON), (DRAFT, DRAFT_JSON), (INVOICE, INVOICE_JSON)],
    ids=["party", "business", "draft", "invoice"],
)
def test_the_stored_format_is_still_read_and_written(value, outline):
    stored = outline.replace("DRAFT", DRAFT_JSON).replace("PARTY", PARTY_JSON).replace("WORK", WORK_JSON)
    column = Document(type(value))
    assert column.process_result_value(stored, None) == value
    assert holds(json.loads(column.process_bind_param(value, None)), json.loads(stored))


def test_stored_words_keep_their_spelling():
    assert {"hours", "days", "weeks", "months", "items", "flat"} <= set(Unit)
    assert {"a4", "letter"} <= set(Paper)


@given(bills())
def test_any_bill_comes_back_exactly(bill):
    column = Document(Draft)
    assert column.process_result_value(column.process_bind_param(Draft(bill), None), None) == Draft(bill)
