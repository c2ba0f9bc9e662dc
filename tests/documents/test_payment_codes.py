from dataclasses import replace
from datetime import date

from app.documents.epc import epc_payload
from app.documents.pdf import render_pdf
from app.documents.sheet import credit_sheet, sheet
from app.documents.vietnam.vietqr import vietqr_payload
from app.domain.credit_terms import Correction, Reason
from app.domain.particulars import BankDetails
from app.domain.party import Party
from tests.documents.samples import as_of_today, bill, flat, invoice
from tests.support.pdf import pdf_text, qr_codes

IBAN, BRITISH = "DE89370400440532013000", "GB82WEST12345698765432"
VECTOR = (
    "00020101021238530010A0000007270123000697041601092576788590208QRIBFTTA"
    "5303704540410005802VN62150811Chuyen tien6304BBB8"
)
EUROS = invoice(bill(flat("1200.50"), currency="EUR"), seller=Party("Jürgen Groß", country="DE"), iban=IBAN)
DONG = replace(
    invoice(bill(flat("1000"), currency="VND"), number="Chuyển tiền", seller=Party("Sao Mai", country="VN")),
    bank=BankDetails(account_number="257678859", bank_bin="970416"),
)


def test_both_codes_decode_from_the_pdf_for_what_is_still_due():
    link = "https://invoices.example/pay"
    assert set(qr_codes(render_pdf(*as_of_today(EUROS, paid=20_000), pay_link=link))) == {
        f"BCD\n002\n1\nSCT\n\nJürgen Groß\n{IBAN}\nEUR1000.50\n\n\nINV-0001",
        link,
    }
    pdf = render_pdf(*as_of_today(DONG))
    assert qr_codes(pdf) == [VECTOR]
    assert "Total in words: Một nghìn đồng." in pdf_text(pdf)


def test_no_code_where_no_payment_is_asked_for():
    for owed in (EUROS, DONG):
        assert sheet(*as_of_today(owed)).payment_code
        assert not sheet(*as_of_today(replace(owed, number=None))).payment_code
        for facts in ({"paid": owed.totals.total}, {"voided": True}, {"written_off": owed.totals.total}):
            assert not sheet(*as_of_today(owed, **facts)).payment_code
        note = replace(owed, corrects=Correction("INV-0", date(2026, 1, 1), Reason.REFUND, ()))
        assert not credit_sheet(note).payment_code
    assert not sheet(*as_of_today(invoice(iban=IBAN))).payment_code


def test_no_code_rather_than_a_wrong_one():
    good = {"name": "Jo", "iban": IBAN, "bic": "", "cents": 1, "reference": "1"}
    for change in (
        {"name": " "},
        {"iban": IBAN[:-1] + "1"},
        {"iban": BRITISH},
        {"iban": "SA0380000000608010167519", "bic": "RJHISARI"},
        {"cents": 10**11},
        {"reference": "x" * 141},
        {"name": "漢" * 70, "reference": "漢" * 40},
    ):
        assert epc_payload(**good | change) is None, change
    assert epc_payload("Jo\nBloggs", BRITISH, "nwbkgb2l", 5, "1").split("\n")[4:8] == [
        "NWBKGB2L",
        "Jo Bloggs",
        BRITISH,
        "EUR0.05",
    ]
    good = {"bank_bin": "970416", "account": "1", "dong": 1, "memo": "HĐ-1"}
    assert "0804HD-1" in vietqr_payload(**good)
    for change in ({"bank_bin": "97041"}, {"account": "1" * 20}, {"dong": 10**13}, {"memo": "x" * 26}, {"memo": "漢"}):
        assert vietqr_payload(**good | change) is None, change
