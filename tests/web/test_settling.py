from decimal import Decimal

from app.services.payments import list_payments, record_payment
from tests.services import steps


def test_credit_is_offered_applied_once_and_refunded(user, owner, issued):
    record_payment(owner, issued.id, Decimal(250))
    later = steps.issued(owner, issued.invoice.content)
    page = user.open(f"/dashboard/invoices/{later.id}")
    for _ in range(2):
        after = page.press("Apply $100.00 of the client’s credit")
    assert "Credit applied from INV-0001 on March 2, 2026" in after.text
    assert len(list_payments(owner, later.id)) == 1
    client = user.open(f"/dashboard/clients/{issued.client_id}")
    assert "$50.00 Overpaid on INV-0001" in client.text
    assert "$50.00 refunded" in client.press("Mark as refunded").text


def test_an_invoice_is_written_off_taken_back_and_redrafted(user, owner, issued):
    record_payment(owner, issued.id, Decimal(40))
    page = user.open(f"/dashboard/invoices/{issued.id}")
    assert "Say why" in page.press("Write off $60.00").error("write_off.reason")
    page = page.press("Write off $60.00", {"write_off.reason": "Closed down"}).press("Take the write-off back")
    refused = page.press("Void and redraft", {"reason": "Wrong rate"})
    assert "Say where that money goes" in refused.text
    redraft = refused.press("Void and redraft", {"payments": "redraft"})
    assert "This replaces INV-0001" in redraft.text
    assert redraft.figure("balance") == "Balance due $60.00"
