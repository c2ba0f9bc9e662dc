import pytest

from app.jobs import mail as mail_jobs
from app.services import outbox
from app.services.mail.sending import Cover, send_invoice
from tests.support.cards import Sale
from tests.support.smtp import text_of
from tests.support.stripe.builders import on_own_key


@pytest.fixture(params=["https://invoices.example.com", "http://127.0.0.1:8000"])
def overrides(request, mailbox, stripe_fake):
    return mailbox.settings | stripe_fake.settings | {"base_url": request.param}


def test_the_mail_carries_the_pay_link_while_something_is_owed(owner, runtime, mailbox, stripe_fake):
    def sent():
        send_invoice(owner, sale.id, Cover("ap@acme.example"))
        outbox.work_off(runtime, mail_jobs.HANDLERS)
        return text_of(mailbox.messages[-1])

    on_own_key(owner, stripe_fake)
    sale = Sale(owner, stripe_fake)
    assert sent().endswith(f"Pay this invoice:\n{sale.offer.url}\n")

    sale.receive_cash("100")
    outbox.work_off(runtime, mail_jobs.HANDLERS)
    text = sent()
    assert ("Amount due: $0.00" in text, "Paid in full" in text, "Pay this" in text) == (True, True, False)
