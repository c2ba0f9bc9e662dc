import pytest

from app.jobs.worker import work_off
from app.services import ledger
from app.services.mail import history, posting
from app.services.mail.receipts import acknowledge, alert_seller, can_send_receipt
from app.services.records import find, get_invoice
from app.services.voiding import void
from tests.services.steps import everything_of, issued
from tests.support.builders import draft
from tests.support.smtp import text_of


def pay(owner, invoice, amount, **options):
    with owner.writing() as books:
        row = find(books, invoice.id)
        payment = ledger.book(books, row, amount, books.today, ledger.Method.CASH)
        acknowledge(books, row, payment, **options)
        return payment


def test_the_client_gets_a_receipt_and_the_seller_a_notice_that_flags_too_much(owner, invoice, runtime, mailbox):
    pay(owner, invoice, 4000)
    work_off(runtime)
    (receipt,) = mailbox.to("ap@acme.example")
    assert receipt["Subject"] == "Receipt for invoice INV-0001 from Studio North"
    assert "Amount received: $40.00\nPaid on: March 2, 2026" in text_of(receipt)
    assert "Balance due: $60.00" in text_of(receipt)

    pay(owner, invoice, 7500, to_client=False)
    work_off(runtime)
    first, second = mailbox.to(owner.email)
    assert first["Subject"] == "Acme paid $40.00 for INV-0001"
    assert second["Subject"] == "Acme paid $75.00 for INV-0001, which is now overpaid"
    assert "Balance due: $0.00\nOverpaid: $15.00" in text_of(second)
    assert len(mailbox.messages) == 3


def test_money_for_a_void_invoice_is_flagged_and_an_alert_arrives(owner, invoice, runtime, mailbox):
    void(owner, invoice.id, "Wrong client")
    pay(owner, invoice, 10000)
    with owner.writing() as books:
        alert_seller(books, find(books, invoice.id), "A dispute was opened", "Answer it at Stripe.")
    work_off(runtime)
    notice, alert = mailbox.to(owner.email)
    assert "This invoice is void: you hold $100.00" in text_of(notice)
    assert "paid in full" not in text_of(mailbox.to("ap@acme.example")[0])
    assert (alert["Subject"], f"/dashboard/invoices/{invoice.id}" in text_of(alert)) == ("A dispute was opened", True)


def test_a_payment_reversed_in_time_sends_nothing(owner, invoice, runtime, mailbox):
    payment = pay(owner, invoice, 4000)
    with owner.writing() as books:
        ledger.book(books, find(books, invoice.id), -4000, books.today, ledger.Method.CASH, reverses_id=payment.id)
    work_off(runtime)
    assert (mailbox.messages, history.list_mails(owner, invoice.id)[0].state) == ([], "withdrawn")


@pytest.mark.parametrize("overrides", [{"mails_a_day": 1}], indirect=True)
def test_neither_the_limit_nor_a_fault_blocks_a_booking(owner, invoice, monkeypatch):
    pay(owner, invoice, 1000)
    pay(owner, invoice, 1000)
    held = history.list_mails(owner, invoice.id)[0]
    assert (held.state, "daily limit" in held.cause) == ("failed", True)

    before = everything_of(owner)["mails"]
    monkeypatch.setattr(posting, "queue", lambda *_: 1 / 0)
    pay(owner, invoice, 1000)
    assert (get_invoice(owner, invoice.id).standing.paid, everything_of(owner)["mails"]) == (3000, before)


def test_a_receipt_needs_an_address_a_sure_client_and_a_verified_seller(owner, invoice, outsider):
    nameless, unverified = issued(owner, draft(client="Globex")), issued(outsider, invoice.invoice.content)
    with owner.writing() as books:
        row, other = find(books, invoice.id), find(books, nameless.id)
        assert can_send_receipt(books, row)
        row.typed_client = "Acne"
        assert (can_send_receipt(books, row), can_send_receipt(books, other)) == (False, False)
    pay(outsider, unverified, 1000)
    assert [row.state for row in everything_of(outsider)["mails"]] == ["failed"]
