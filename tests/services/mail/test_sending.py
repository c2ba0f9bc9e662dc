from dataclasses import replace
from functools import partial

import pytest

from app.domain.errors import InvalidInput
from app.domain.party import Party
from app.gateways.smtp import Mailer
from app.jobs.worker import work_off
from app.services import clients, ledger, outbox
from app.services.business import update_business
from app.services.drafting import create_draft
from app.services.errors import Conflict, EditedElsewhere, NotFound
from app.services.mail import delivery, history
from app.services.mail.allowance import AddressUnverified, DailyLimitReached
from app.services.mail.sending import Cover, send_invoice
from app.services.records import find, get_invoice
from app.services.voiding import void
from tests.services.steps import at_once, everything_of, issued, loosely_matched, trail
from tests.support.builders import draft
from tests.support.pdf import pdf_text
from tests.support.smtp import html_of, text_of


def latest(owner, invoice):
    return history.list_mails(owner, invoice.id)[0]


def test_an_invoice_goes_with_its_pdf_and_replies_reach_the_seller(owner, invoice, runtime, mailbox):
    send_invoice(owner, invoice.id, Cover(message="Hi <b>Zoë</b>,\n.\nThanks", copy_to_me=True))
    assert (latest(owner, invoice).state, mailbox.messages) == ("waiting", [])
    work_off(runtime)

    (message,) = mailbox.messages
    assert (message.sender, message.recipients) == ("mail@invoices.example.com", ["ap@acme.example", owner.email])
    assert message["From"] == "Studio North <mail@invoices.example.com>"
    assert message["Reply-To"] == "Studio North <hello@north.example>"
    assert message["Subject"] == "Invoice INV-0001 from Studio North"
    assert text_of(message) == (
        "Hi <b>Zoë</b>,\n.\nThanks\n\nAmount due: $100.00\nInvoice number: INV-0001\nDue date: April 1, 2026\n\n"
        f"View this invoice:\n{invoice.public_url}\n\nHow to pay\nBank transfer\nReference: INV-0001\n"
    )
    assert "Hi &lt;b&gt;Zoë&lt;/b&gt;,<br>.<br>Thanks" in html_of(message)
    (pdf,) = message.iter_attachments()
    assert pdf.get_filename() == "INV-0001-acme.pdf"
    assert "INV-0001" in pdf_text(pdf.get_content())
    assert latest(owner, invoice).state == "sent"
    assert (trail(owner)[-1].action, trail(owner)[-1].user_id) == ("invoice.mailed", owner.user_id)


@pytest.mark.parametrize("overrides", [{"base_url": "http://127.0.0.1:8000"}], indirect=True)
def test_typed_text_adds_no_header_and_a_laptop_adds_no_link(owner, runtime, mailbox):
    name = 'Ann, "Bob" <x@evil.example>\u2028' + "and partners, " * 9
    update_business(owner, name=name)
    subject = "Hi\r\nBcc: x@evil.example =?utf-8?q?=0D=0ABcc:_y@evil.example?= ü"
    send_invoice(owner, issued(owner).id, Cover("Ann Lee <ap@bücher.example>", subject))
    work_off(runtime)

    (message,) = mailbox.messages
    assert message.recipients == ["ap@xn--bcher-kva.example"]
    assert message["Bcc"] is None
    assert " ".join(message["Subject"].split()) == "Hi Bcc: x@evil.example = ?utf-8?q?=0D=0ABcc:_y@evil.example?= ü"
    assert [each.addr_spec for each in message["From"].addresses] == ["mail@invoices.example.com"]
    assert [each.addr_spec for each in message["Reply-To"].addresses] == [owner.email]
    assert "127.0.0.1" not in text_of(message) + html_of(message)


def test_a_refusal_leaves_the_draft_a_draft(owner, outsider, runtime):
    stored, good = create_draft(owner, draft()), Cover("ap@acme.example")
    before = everything_of(owner)
    for cover, refusal in (
        (Cover(), InvalidInput),
        (Cover("a@acme.example, b@acme.example"), InvalidInput),
        (Cover("a@acme.example\r\nDATA"), InvalidInput),
        (replace(good, subject=" \n"), InvalidInput),
        (replace(good, message="x" * 5001), InvalidInput),
        (replace(good, version=7), EditedElsewhere),
    ):
        with pytest.raises(refusal):
            send_invoice(owner, stored.id, cover)
    with pytest.raises(NotFound):
        send_invoice(outsider, stored.id, good)
    with pytest.raises(AddressUnverified):
        send_invoice(outsider, create_draft(outsider, draft()).id, good)
    assert everything_of(owner) == before


def test_an_inexact_client_is_confirmed_first_and_a_typed_address_is_remembered(owner):
    client = clients.create_client(owner, Party("Harbor Dental"))
    stored = loosely_matched(owner, client, "Harbor Rental")
    with pytest.raises(InvalidInput, match=r"Harbor Rental.*Harbor Dental"):
        send_invoice(owner, stored.id, Cover("ap@harbor.example"))

    mail = send_invoice(owner, stored.id, Cover("ap@harbor.example", "Yours: {number}", client_confirmed=True))
    assert (mail.subject, get_invoice(owner, stored.id).typed_client) == ("Yours: INV-0001", "")
    send_invoice(owner, stored.id, Cover("boss@harbor.example"))
    assert clients.get_client(owner, client.id).party.email == "ap@harbor.example"


def test_a_server_in_trouble_gets_it_once_when_it_is_back_with_the_balance_of_then(
    owner, invoice, runtime, mailbox, clock
):
    impatient = replace(runtime, mailer=Mailer(mailbox.settings["smtp_url"], 0.05))
    send_invoice(owner, invoice.id, Cover())
    for trouble, through, cause in (
        (mailbox.go_down, runtime, "The mail server broke off the connection."),
        (mailbox.be_slow, impatient, "The mail server did not answer in time."),
        (partial(mailbox.refuse, "451 Busy", at="DATA"), runtime, "The mail server put off the message: 451 Busy"),
    ):
        trouble()
        work_off(through)
        assert (latest(owner, invoice).state, latest(owner, invoice).cause) == ("retrying", cause)
        mailbox.come_back()
        clock.advance(minutes=1)
    with owner.writing() as books:
        ledger.book(books, find(books, invoice.id), 4000, books.today, ledger.Method.CASH)
    for _ in range(2):
        work_off(runtime)
        clock.advance(hours=1)

    (message,) = mailbox.messages
    assert "Amount due: $60.00" in text_of(message)
    assert "$60.00" in pdf_text(next(message.iter_attachments()).get_content())
    assert [each["Message-ID"] for each in mailbox.offered] == [message["Message-ID"]] * 2
    assert (latest(owner, invoice).state, latest(owner, invoice).cause) == ("sent", "")


def test_a_final_refusal_stops_until_the_seller_tries_again(owner, invoice, runtime, mailbox, clock):
    mailbox.refuse("550 No such user", only="ap@acme.example")
    mail = send_invoice(owner, invoice.id, Cover(copy_to_me=True))
    work_off(runtime)
    mailbox.refuse("550 Full", only=owner.email)
    clock.advance(hours=1)
    work_off(runtime)
    assert latest(owner, invoice).cause == "The mail server refused the recipient: 550 No such user"
    assert (latest(owner, invoice).state, mailbox.messages) == ("failed", [])

    history.retry(owner, invoice.id, mail.id)
    work_off(runtime)
    assert [message.recipients for message in mailbox.messages] == [["ap@acme.example"]]
    assert (latest(owner, invoice).state, "your copy" in latest(owner, invoice).cause) == ("sent", True)
    with pytest.raises(Conflict, match="already been sent"):
        history.cancel(owner, invoice.id, mail.id)


def test_cancelled_given_up_and_voided_mail_never_leaves(owner, invoice, runtime, mailbox):
    history.cancel(owner, invoice.id, send_invoice(owner, invoice.id, Cover()).id)
    mailbox.go_down()
    mail = send_invoice(owner, invoice.id, Cover())
    with pytest.raises(Exception, match="broke off"):
        delivery.deliver(outbox.Task(runtime, owner.account_id, mail.id, outbox.MOST_ATTEMPTS))
    mailbox.come_back()
    send_invoice(owner, invoice.id, Cover())
    void(owner, invoice.id, "Wrong client")
    work_off(runtime)
    assert [each.state for each in history.list_mails(owner, invoice.id)] == ["withdrawn", "failed", "cancelled"]
    assert mailbox.messages == []
    with pytest.raises(Conflict, match="void"):
        send_invoice(owner, invoice.id, Cover())


@pytest.mark.both_databases
@pytest.mark.parametrize("overrides", [{"mails_a_day": 2}], indirect=True)
def test_races_send_once_and_never_pass_the_daily_limit(owner, invoice, runtime, mailbox, clock):
    (mail_id,) = {mail.id for mail in at_once([partial(send_invoice, owner, invoice.id, Cover())] * 3)}
    at_once([partial(delivery.deliver, outbox.Task(runtime, owner.account_id, mail_id, 1))] * 3)
    assert len(mailbox.messages) == 1

    results = at_once([partial(send_invoice, owner, invoice.id, Cover(f"{name}@acme.example")) for name in "abc"])
    assert [each.retry_after for each in results if isinstance(each, DailyLimitReached)] == [86400] * 2
    clock.advance(days=1)
    assert send_invoice(owner, invoice.id, Cover("d@acme.example")).state == "waiting"
    # On PostgreSQL, what is left waiting would reach another test's mailbox.
    for mail in history.list_mails(owner, invoice.id)[:2]:
        history.cancel(owner, invoice.id, mail.id)
