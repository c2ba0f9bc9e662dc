"""Documents to export, and the check that every export must pass."""

from dataclasses import replace
from decimal import Decimal

from app.documents.einvoice.cii import write_cii
from app.documents.einvoice.mapping import e_invoice
from app.documents.einvoice.ubl import write_ubl
from app.domain.bill import Discount
from app.domain.credit import by_amount, left_of
from app.domain.credit_note import draw_up_credit
from app.domain.credit_terms import Reason
from app.domain.exchange import ExchangeRate
from app.domain.money import to_major
from app.domain.particulars import BankDetails, Identity
from app.domain.party import Party
from tests.documents.samples import TODAY, bill, flat, invoice, line, tax
from tests.support.en16931 import faults, texts

BERLIN = Party("Studio Nord", "post@nord.example", "Torstraße 1", "Berlin", "10119", "DE", "DE 136 695 976")
PARIS = Party(
    "Éditions Sud", "ap@sud.example", "Bât. A\n1 rue Haute\nÉtage 2\nBP 7", "Paris", "75001", "FR", "FR40303265045"
)
IBAN = "DE89370400440532013000"
AWKWARD = '<b>&amp; ]]> "#12 #13" \x1b\x07\uffff日本'


def sale(*lines, seller=BERLIN, client=PARIS, treatment=None, currency="EUR", draft=None, **charged):
    charged = bill(*(lines or [flat("100")]), currency=currency, **charged)
    return invoice(charged, seller=seller, client=client, iban=IBAN, treatment=treatment, **(draft or {}))


def credit(original, amount=None, earlier=()):
    share = by_amount(original, left := left_of(original, earlier), amount or left.total)
    return replace(draw_up_credit(original, share, Reason.GOODWILL, "", TODAY), number="CN-0001")


def with_everything(**charged):
    lines = (
        line(AWKWARD, "0:50", "95"),
        line("Words\nChapters 1 to 3", "12345", "0.025", unit_name="words", taxes=(tax("7"),)),
        flat("-20", "Goodwill"),
        flat("30", "Court fee", taxes=()),
        flat("0", "Handling", fee_percent=Decimal(5)),
    )
    draft = {"po_number": "PO-7", "project": "Atlas", "service_date": TODAY, "notes": AWKWARD}
    made = sale(
        *lines, currency="USD", taxes=(tax("19"),), discount=Discount(Decimal(10)), deposit=5000, draft=draft, **charged
    )
    return replace(
        made,
        identity=Identity(legal_name="Nord GmbH", company_number="HRB 1234"),
        bank=BankDetails("COBADEFFXXX", "20-00-00", "55779911"),
        exchange=ExchangeRate("EUR", Decimal("0.9"), "ECB", TODAY),
    )


def exported(document):
    """Its UBL and CII, once both are valid and show the printed totals."""
    model, totals = e_invoice(document), document.totals
    ubl, cii = write_ubl(model), write_cii(model)
    found = faults(ubl) + faults(cii)
    if document.content.service_date is None:
        # CII's delivery element is then empty, and may not be left out.
        assert found.pop().startswith("PEPPOL-EN16931-R008 warning"), found
    assert not found, found
    for in_ubl, in_cii, printed in (
        ("TaxExclusiveAmount", "TaxBasisTotalAmount", totals.net),
        ("TaxTotal/TaxAmount", "TaxTotalAmount", totals.tax),
        ("TaxInclusiveAmount", "GrandTotalAmount", totals.total),
        ("PayableAmount", "DuePayableAmount", totals.total - document.content.bill.deposit),
    ):
        assert Decimal(texts(ubl, in_ubl)[0]) == Decimal(texts(cii, in_cii)[0]) == to_major(printed, document.currency)
    if not document.content.bill.tax_inclusive:
        assert [item.amount for item in model.items] == [to_major(each.amount, model.currency) for each in totals.lines]
    for item in model.items:
        assert abs(item.quantity * item.price / item.per - item.amount) <= to_major(1, model.currency) * Decimal(
            "0.501"
        )
    return ubl, cii
