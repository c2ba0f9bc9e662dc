import hashlib
from decimal import Decimal
from functools import partial
from io import BytesIO
from zipfile import ZipFile

import pytest

from app.services import exporting, payments, printing, voiding
from app.services.credits import crediting, mailing, notes
from app.services.credits.crediting import Wanted, credit_amount
from app.services.drafting import create_draft
from app.services.errors import Conflict, NotFound
from app.services.mail.sending import Cover
from app.services.records import get_invoice
from tests.services.steps import at_once, everything_of, issued, trail
from tests.support.builders import bill, draft, tax
from tests.support.pdf import pdf_text


def test_a_credit_is_frozen_audited_and_exported(owner):
    invoice = issued(owner, draft(bill(taxes=(tax("20", "VAT"),)), payment_instructions="Bank transfer"))
    note = credit_amount(owner, invoice.id, Decimal(30), "goodwill", "=Late")
    assert get_invoice(owner, invoice.id).standing.balance == 9000
    audited = [row.details for row in trail(owner) if row.action == "invoice.credited"]
    assert audited == [{"number": "CN-0001", "amount": "30.00", "currency": "USD"}]

    pdf = notes.note_pdf(owner, invoice.id, note.id).content
    assert hashlib.sha256(pdf).hexdigest() == note.sha256
    text = pdf_text(pdf)
    assert all(each in text for each in ("CN-0001", "INV-0001", "Goodwill", "$25.00", "$5.00", "$30.00"))
    assert "Bank transfer" not in text

    exporting.export(owner, target := BytesIO())
    with ZipFile(target) as archive:
        assert archive.read("pdfs/CN-0001-acme.pdf") == pdf
        assert b"INV-0001,Acme,USD,25.00,5.00,30.00,goodwill,'=Late" in archive.read("credit-notes.csv")


def test_a_credit_on_a_paid_invoice_is_owed_to_the_client(owner):
    invoice = issued(owner, draft(payment_instructions="Bank transfer"))
    payments.mark_paid(owner, invoice.id, None)
    assert "Bank transfer" not in pdf_text(printing.current_pdf(owner, invoice.id).content)
    foreseen = crediting.preview(owner, invoice.id, Wanted("refund", amount=Decimal(40))).after
    credit_amount(owner, invoice.id, Decimal(40), "refund")
    assert foreseen.overpaid == get_invoice(owner, invoice.id).standing.overpaid == 4000


def test_refusals_change_nothing(owner, outsider):
    unissued, void, credited = create_draft(owner, draft()), issued(owner), issued(owner)
    voiding.void(owner, void.id, "Mistake")
    note = credit_amount(owner, credited.id, None, "refund")
    before = everything_of(owner)
    for record, cause in ((unissued, "draft"), (void, "void"), (credited, "in full")):
        with pytest.raises(Conflict, match=cause):
            credit_amount(owner, record.id, Decimal(1), "refund")
    for attempt in (
        partial(credit_amount, outsider, credited.id, None, "refund"),
        partial(notes.notes_on, outsider, credited.id),
        partial(notes.note_pdf, outsider, credited.id, note.id),
        partial(notes.get_note, owner, void.id, note.id),
        partial(mailing.send_note, outsider, credited.id, note.id, Cover()),
    ):
        with pytest.raises(NotFound):
            attempt()
    assert everything_of(owner) == before
    assert notes.list_notes(outsider).items == []


@pytest.mark.both_databases
def test_simultaneous_credits_leave_no_gap_and_never_exceed_an_invoice(owner):
    invoices = issued(owner), issued(owner)
    results = at_once([partial(credit_amount, owner, each.id, Decimal(40), "refund") for each in invoices * 3])
    numbers = sorted(each.number for each in results if isinstance(each, notes.CreditNote))
    assert numbers == ["CN-0001", "CN-0002", "CN-0003", "CN-0004"]
    assert [get_invoice(owner, each.id).standing.credited for each in invoices] == [8000, 8000]
