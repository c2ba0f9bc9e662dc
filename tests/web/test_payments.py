import pytest

from app.domain.party import Party
from app.jobs.worker import work_off
from app.services import payments
from app.services.payments import Method, list_payments
from app.services.records import find, get_invoice
from tests.services import steps
from tests.support.builders import draft
from tests.support.pages import Visitor
from tests.support.smtp import mailbox as mailbox
from tests.support.smtp import verify


def show(user, record):
    return user.open(f"/dashboard/invoices/{record.id}")


def test_the_same_form_three_times_books_one_payment_and_an_excess_is_asked_about(user, owner, issued):
    page = show(user, issued)
    assert not page.all(type="checkbox", name="payment.receipt")
    for _ in range(3):
        after = page.press("Record payment", {"payment.amount": "$40", "payment.method": "cash", "payment.note": "<b>"})
    assert "$40.00 Cash on March 2, 2026 <b>" in after.text
    asked = after.press("Record payment", {"payment.amount": "70"})
    assert "$70.00 is more than the $60.00 that is due" in asked.text
    assert "$640.00 too much" in asked.press("Confirm and record", {"payment.amount": "700"}).text
    assert len(list_payments(owner, issued.id)) == 1
    for _ in range(3):
        done = asked.press("Confirm and record")
    assert "Overpaid by $10.00" in done.text
    assert [done.figure(key) for key in ("overpaid", "balance")] == ["Overpaid $10.00", "Balance due $0.00"]
    assert "$10.00 overpaid" in user.open("/dashboard/invoices").text


def test_a_refused_payment_keeps_what_was_typed(user, owner, issued):
    page = show(user, issued)
    wrong = [("amount", ""), ("amount", "0"), ("amount", "€5"), ("paid_on", "soon"), ("paid_on", "2026-03-03")]
    for name, value in [*wrong, ("method", "stripe")]:
        refused = page.press(
            "Record payment", {"payment.amount": "5", "payment.note": "Kept", f"payment.{name}": value}
        )
        assert (refused.status, refused.value("payment.note")) == (422, "Kept")
        assert refused.error(f"payment.{name}")
    assert list_payments(owner, issued.id) == []


def test_stripe_s_rows_are_listed_and_a_void_waits_for_the_refund(user, stranger, owner, issued):
    def from_stripe(amount, method):
        with owner.writing() as books:
            payments.book(books, find(books, issued.id), amount, books.today, method)

    from_stripe(10000, Method.STRIPE)
    refused = show(user, issued).press("Void for good", {"reason": "Sent twice"})
    assert (refused.status, refused.value("reason")) == (409, "Sent twice")
    from_stripe(-10000, Method.STRIPE_REFUND)
    voided = refused.press("Void for good")
    assert all(text in voided.text for text in ("Paid through Stripe", "Refunded through Stripe", "Sent twice"))
    assert not {"Reverse", "Mark paid", "Record payment"} & {button.text for button in voided.all("button")}
    seen = stranger.open(issued.public_url.removesuffix("view") + "pay")
    assert seen.all("h1")[0].text == "This invoice is void"
    assert "Sent twice" not in seen.text + seen.follow("See the invoice").text


def test_an_outsider_finds_nothing(app, owner, outsider, issued):
    other, before = Visitor(app).log_in(outsider), steps.everything_of(owner)
    form = {"csrf_token": other.csrf_token, "payment.amount": "5", "payment.method": "cash", "reason": "Mine"}
    for action in ("payments", "void", "pay-link"):
        assert other.post(f"/dashboard/invoices/{issued.id}/{action}", form).status == 404
    assert steps.everything_of(owner) == before


class TestWithMail:
    @pytest.fixture
    def overrides(self, mailbox):
        return mailbox.settings

    def test_the_client_gets_a_receipt_only_when_asked(self, runtime, user, owner, mailbox):
        record = steps.issued(verify(owner), draft(client=Party("Acme", email="ap@example.org")))

        def mailed():
            mailbox.reset()
            work_off(runtime)
            return len(mailbox.to("ap@example.org")), len(mailbox.to(owner.email))

        mailed()
        show(user, record).press("Record payment", {"payment.amount": "10"})
        assert mailed() == (1, 1)
        show(user, record).press("Record payment", {"payment.amount": "10", "payment.receipt": None})
        assert mailed() == (0, 1)
        payments.mark_paid(owner, record.id)
        assert mailed() == (0, 1)
        assert get_invoice(owner, record.id).standing.paid == 10000
