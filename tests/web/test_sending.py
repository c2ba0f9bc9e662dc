import email
import email.policy
from urllib.parse import parse_qs, urlsplit

import pytest

from app.jobs.worker import work_off
from app.services.mail.history import list_mails
from tests.api.calls import Caller, answer, problem, refused_field
from tests.support.builders import new_owner
from tests.support.pages import Visitor
from tests.support.smtp import mailbox as mailbox
from tests.support.smtp import text_of, verify

TYPED = {"to": "ap@acme.example", "message": "As agreed & promised.\n\nAnn"}


@pytest.fixture
def overrides(mailbox):
    return mailbox.settings | {"mails_a_day": 2}


@pytest.fixture
def owner(runtime):
    return new_owner(runtime, verified=False)


def test_from_a_draft_to_sent_past_a_typo_verification_and_an_outage(user, owner, stored, runtime, mailbox):
    page = user.open(f"/dashboard/invoices/{stored.id}").press("E-mail…", {"name": "Studio North"})
    page = page.press("Issue and send", TYPED)
    assert (page.status, page.value("message")) == (409, TYPED["message"])
    assert "Send me a new link" in page.text

    verify(owner)
    page = page.press("Issue and send", {"to": "ap@acme"})
    assert (page.status, page.value("message"), bool(page.error("to"))) == (422, TYPED["message"], True)
    assert "In the queue. Not sent yet." in page.press("Issue and send", TYPED).text
    mailbox.go_down()
    work_off(runtime)
    shown = user.open(f"/dashboard/invoices/{stored.id}")
    assert "Not sent yet. It is tried again by itself. The mail server broke off" in shown.text

    mailbox.come_back()
    shown.press("Try now")
    work_off(runtime)
    assert "Accepted by the mail server on March 2, 2026." in page.press("Issue and send", TYPED).text
    work_off(runtime)
    assert [message["Subject"] for message in mailbox.messages] == ["Invoice INV-0001 from Studio North"]


def test_the_page_says_sent_only_of_a_mail_that_went_and_has_one_next_step(user, owner, issued, runtime):
    def seen():
        page = user.open(f"/dashboard/invoices/{issued.id}")
        filled = [each for tag in ("a", "button") for each in page.all(tag) if "primary" in each.attrs.get("class", "")]
        words = [word for word in ("Issued", "Sent", "has not been e-mailed") if word in page.text]
        return words, [each.text for each in filled if each.text != "New invoice"]

    verify(owner)
    assert seen() == (["Issued", "has not been e-mailed"], ["E-mail…"])
    user.open(f"/dashboard/invoices/{issued.id}/send").press("Send", TYPED)
    assert seen() == (["Issued"], ["Mark paid"])
    work_off(runtime)
    assert seen() == (["Issued", "Sent"], ["Mark paid"])


@pytest.mark.parametrize("overrides", [{}])
def test_without_a_server_it_offers_a_file_and_a_link(user, owner, stored):
    page = user.open(f"/dashboard/invoices/{stored.id}/send")
    assert "No mail server is set" in page.text
    page = page.press("Issue and send it myself", TYPED)
    link = urlsplit(page.all(id="mailto")[0].attrs["href"])
    assert (link.scheme, link.path) == ("mailto", "ap@acme.example")
    assert parse_qs(link.query)["body"][0].startswith("As agreed & promised.\r\n\r\nAnn\r\n\r\nAmount due: $100.00")

    form = {name: page.value(name) for name in ("csrf_token", "version", "to", "subject", "message")}
    form["then"] = page.all("button", value="download")[0].attrs["value"]
    download = user.client.post(page.path, data=form, headers={"Sec-Fetch-Site": "same-origin"}, buffered=True)
    assert "INV-0001-acme.eml" in download.headers["Content-Disposition"]
    message = email.message_from_bytes(download.data, policy=email.policy.default)
    assert (message["To"], message["From"].addresses[0].addr_spec) == ("ap@acme.example", owner.email)
    assert "As agreed & promised." in text_of(message)
    assert next(message.iter_attachments()).get_content().startswith(b"%PDF")
    assert list_mails(owner, stored.id) == []
    assert (
        "INVOICEFORGE_SMTP_URL"
        in problem(Caller(user.client.application, owner).post(f"/invoices/{stored.id}/send"), 409)["detail"]
    )


def test_the_api_sends_once_for_a_key_and_up_to_the_limit(app, owner, stored, runtime, mailbox):
    api, path = Caller(app, verify(owner)), f"/invoices/{stored.id}"
    assert refused_field(api.post(f"{path}/send")) == "to"
    for _ in range(2):
        assert answer(api.post(f"{path}/send", TYPED, key="k"), 202)["state"] == "waiting"
        work_off(runtime)
    assert [(each["to"], each["state"]) for each in answer(api.get(f"{path}/mails"))["items"]] == [
        (TYPED["to"], "sent")
    ]
    answer(api.post(f"{path}/send"), 202)
    refused = api.post(f"{path}/send", {"subject": "Again"})
    assert ("daily limit" in problem(refused, 429)["detail"], refused.headers["Retry-After"]) == (True, "86400")


def test_an_outsider_finds_nothing(app, owner, outsider, stored):
    path = f"/invoices/{stored.id}"
    mail_id = answer(Caller(app, verify(owner)).post(f"{path}/send", TYPED), 202)["id"]
    visitor, api = Visitor(app).log_in(verify(outsider)), Caller(app, outsider)
    form = {"csrf_token": visitor.open("/dashboard").value("csrf_token")}
    posts = ("send", "send/start", f"mails/{mail_id}/retry", f"mails/{mail_id}/cancel")
    statuses = [visitor.post(f"/dashboard{path}/{tail}", form).status for tail in posts]
    statuses += [visitor.open(f"/dashboard{path}/{tail}").status for tail in ("send", "mails")]
    statuses += [api.post(f"{path}/send", TYPED).status_code, api.get(f"{path}/mails").status_code]
    assert statuses == [404] * 8
    own = Visitor(app).log_in(owner)
    form = {"csrf_token": own.open("/dashboard").value("csrf_token")}
    assert "Cancelled" in own.post(f"/dashboard{path}/{posts[-1]}", form).text
    assert own.open(f"/dashboard{path}/mails").status == 200
