import re
from dataclasses import replace

import pytest
from hypothesis import HealthCheck, assume, given, seed, settings
from hypothesis import strategies as st

from app.documents.einvoice.cii import write_cii
from app.documents.einvoice.mapping import e_invoice
from app.documents.einvoice.obstacles import UNLISTED_CURRENCIES, Inexpressible, countries
from app.documents.einvoice.traders import vat_id
from app.documents.einvoice.ubl import write_ubl
from app.domain.currency import DECIMALS
from app.domain.errors import InvalidInput
from app.domain.party import Party
from app.domain.totals import check_billable
from app.domain.treatment import Treatment
from tests.documents.einvoice.cases import BERLIN, IBAN, PARIS, credit, exported, sale, with_everything
from tests.documents.samples import SELLER, flat, tax
from tests.domain import strategies
from tests.support.en16931 import RULES, UBL_RULES, faults, texts

UNNUMBERED, SMALL = replace(BERLIN, tax_id=""), replace(BERLIN, tax_id="21/815/08150")
AMERICAN = replace(SELLER, tax_id="12-3456789")


def test_an_invoice_with_everything():
    ubl, cii = exported(with_everything())
    for in_ubl, in_cii, expected in (
        ("InvoicedQuantity", "BilledQuantity", ["50", "12345", "-1", "1", "1"]),
        ("PriceAmount", "ChargeAmount", ["95.00", "0.025", "20.00", "30.00", "19.89"]),
        ("BaseQuantity", "BasisQuantity", ["60"]),
        ("AllowanceCharge/Amount", "ActualAmount", ["7.91", "30.86", "3.00"]),
        ("TaxableAmount", "BasisAmount", ["71.15", "277.76", "27.00"]),
        ("TaxTotal/TaxAmount", "TaxTotalAmount", ["32.96", "29.66"]),
        ("PrepaidAmount", "TotalPrepaidAmount", ["50.00"]),
        ("PayeeFinancialAccount/ID", "PayeePartyCreditorFinancialAccount/*", [IBAN, "55779911"]),
        ("FinancialInstitutionBranch/ID", "BICID", ["COBADEFFXXX", "200000"]),
        ("OrderReference/ID", "BuyerOrderReferencedDocument/IssuerAssignedID", ["PO-7"]),
        ("PartyLegalEntity/CompanyID", "SpecifiedLegalOrganization/ID", ["HRB 1234"]),
        ("PartyTaxScheme/CompanyID", "SpecifiedTaxRegistration/ID", ["DE136695976", "FR40303265045"]),
    ):
        assert texts(ubl, in_ubl) == texts(cii, in_cii) == expected
    assert texts(ubl, "Item/Name")[0] == texts(cii, "SpecifiedTradeProduct/Name")[0] == '<b>&amp; ]]> "#12 #13" 日本'
    assert texts(ubl, "ActualDeliveryDate") + texts(cii, "OccurrenceDateTime/*") == ["2026-03-05", "20260305"]


def test_inclusive_prices_and_their_credit_notes():
    original = with_everything(tax_inclusive=True)
    exported(original)
    ubl, cii = exported(credit(original, earlier=[credit(original, 3333)]))
    assert texts(ubl, "CreditNoteTypeCode") == texts(cii, "ExchangedDocument/TypeCode") == ["381"]
    named = texts(ubl, "InvoiceDocumentReference/ID") + texts(cii, "InvoiceReferencedDocument/IssuerAssignedID")
    assert named == ["INV-0001"] * 2


def test_each_treatment_has_its_category():
    for category, document in (
        ("AE", sale(treatment=Treatment.REVERSE_CHARGE)),
        ("E", sale(treatment=Treatment.EXEMPT)),
        ("O", sale(treatment=Treatment.OUTSIDE_SCOPE)),
        ("E", sale(treatment=Treatment.NOT_REGISTERED, seller=SMALL)),
        ("O", sale(treatment=Treatment.NOT_REGISTERED, seller=UNNUMBERED)),
        ("Z", sale(taxes=(tax("0"),))),
        ("O", sale(seller=AMERICAN)),
        # Both are ties, which round to the even figure here and upwards in the standard.
        ("S", sale(flat("5"), seller=AMERICAN, taxes=(tax("8.5", "Sales tax"),), currency="USD")),
        ("S", sale(flat("105"), taxes=(tax("10"),), currency="JPY")),
    ):
        ubl, cii = exported(document)
        assert {*texts(ubl, "TaxCategory/ID"), *texts(cii, "CategoryCode")} == {category}


def test_a_broken_document_fails():
    model = e_invoice(sale(taxes=(tax("19"),)))
    for xml in (write_ubl(model), write_cii(model)):
        assert "BR-CO-15" in str(faults(xml.replace(b"119.00", b"119.01")))
        assert "BR-27" in str(faults(re.sub(rb"((Price|Charge)Amount[^>]*>)1", rb"\1-1", xml)))
        assert "XSD" in str(faults(xml.replace(b"119.00", b"119,00")))


def test_what_cannot_be_expressed_is_refused_with_every_reason():
    vat, reverse = (tax("19"),), Treatment.REVERSE_CHARGE
    alike = [flat("5", taxes=(tax("10", name),)) for name in "AB"]
    for document, *expected in (
        (sale(taxes=(tax("5"), tax("7")), currency="KWD"), "Line 1 carries more than one tax", "3 decimals"),
        (sale(seller=Party(), client=Party("Acme")), "Your name", "Your country", "client’s country", "identifies"),
        (sale(client=replace(PARIS, country="EU")), "EU, is not in"),
        (sale(currency="BGN"), "BGN is not in"),
        (sale(seller=UNNUMBERED, taxes=vat), "Your VAT or tax number is missing"),
        (sale(client=replace(PARIS, tax_id=""), treatment=reverse), "VAT number is missing"),
        (sale(client=replace(PARIS, tax_id="FR123"), treatment=reverse), "not a valid one"),
        (sale(flat("1"), flat("1", taxes=vat), treatment=Treatment.OUTSIDE_SCOPE), "cannot mix"),
        (sale(flat("1000"), taxes=(tax("0.25"),)), "below 0.5%"),
        (sale(*alike, currency="JPY"), "within one JPY"),
    ):
        with pytest.raises(Inexpressible) as refusal:
            e_invoice(document)
        assert all(words in reason for words, reason in zip(expected, refusal.value.reasons, strict=True))


def test_only_a_vat_number_is_given_as_one():
    for country, typed, expected in (
        ("DE", "136695976", "DE136695976"),
        ("GB", "gb 980 7806 84", "GB980780684"),
        ("GR", "094259216", "EL094259216"),
        ("DE", "21/815/08150", ""),
        ("US", "12-3456789", ""),
    ):
        assert vat_id(Party(country=country, tax_id=typed)) == expected


def test_the_codes_that_we_accept_are_in_both_official_lists():
    ours = {code for code, places in DECIMALS.items() if places <= 2} - UNLISTED_CURRENCIES | countries()
    for name in (UBL_RULES, "facturx-en16931/FACTUR-X_EN16931_codedb.xml"):
        text = (RULES / name).read_text("utf-8")
        lists = [set(re.findall(r"\w+", each)) for each in re.split(r"<cl |contains\(", text)]
        official = next(each for each in lists if {"EUR", "VND"} <= each)
        official |= min((each for each in lists if {"FR", "VN", "1A"} <= each and "EL" not in each), key=len)
        assert ours - official == set()


_one_tax = st.sampled_from([(), *((tax(percent),) for percent in ("0", "7", "19", "19.00", "9.975")), (tax("7", "B"),)])
_lines = st.builds(
    replace,
    strategies.lines,
    taxes=st.none() | _one_tax,
    description=st.text(st.characters(min_codepoint=1, codec="utf-8"), max_size=8),
)


@pytest.mark.exhaustive
@seed(16931)
@settings(max_examples=300, deadline=None, database=None, suppress_health_check=list(HealthCheck))
@given(
    strategies.bills(
        currency=st.sampled_from(["EUR", "JPY"]),
        taxes=_one_tax,
        lines=st.lists(_lines, min_size=1, max_size=6).map(tuple),
    ),
    st.sampled_from([None, *Treatment]),
    st.sampled_from([BERLIN, SMALL, UNNUMBERED, AMERICAN]),
    st.integers(1, 99),
)
def test_any_bill_and_its_credits_are_valid_or_refused(charged, treatment, seller, percent):
    fields = {name: value for name, value in vars(charged).items() if name != "lines"}
    original = sale(*charged.lines, seller=seller, treatment=treatment, **fields)
    try:
        check_billable(charged, original.totals)
        e_invoice(original)
    except (InvalidInput, Inexpressible):
        assume(False)
    assume(part := original.totals.total * percent // 100)
    exported(original)
    first = credit(original, part)
    for note in (first, credit(original, earlier=[first])):
        try:
            exported(note)
        except Inexpressible as refusal:
            # Only a whole yen of rounding can part a credit from an invoice that was fine.
            assert "within one JPY" in str(refusal)  # noqa: PT017
