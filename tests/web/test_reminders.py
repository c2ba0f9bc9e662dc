import email
import email.policy
from dataclasses import replace
from datetime import UTC, date, datetime, time, timedelta
from decimal import Decimal

import pytest

from app.domain.dunning import DEFAULT_LADDER
from app.domain.errors import InvalidInput
from app.domain.party import Party
from app.domain.reminder_text import check_wording, fill
from app.jobs.worker import run_routines, work_off
from app.services import clients, issuing, payments
from app.services.business import update_business
from app.services.errors import Conflict, NotFound
from app.services.reminders import approving, counts, policy, queue
from app.services.reminders.by_hand import message_file
from app.services.reminders.drafting import draft_due, draft_now
from app.services.voiding import void
from tests.api.calls import Caller, answer, problem, refused_field
from tests.services.steps import at_once, everything_of, issued, loosely_matched, trail
from tests.support.builders import draft
from tests.support.pages import Visitor
from tests.support.smtp import mailbox as mailbox
from tests.support.smtp import text_of

QUEUE = "/dashboard/reminders"


@pytest.fixture
def overrides(request, mailbox):
    return mailbox.settings | getattr(request, "param", {})


@pytest.fixture
def invoice(owner):
    update_business(owner, name="Studio North")
    return another(owner)


@pytest.fixture
def late(clock, invoice):
    def move(days, hour=15):
        clock.now = datetime.combine(invoice.invoice.due_date + timedelta(days), time(hour), UTC)

    return move


def another(owner):
    return issued(owner, draft(client=Party("Acme", "ap@acme.example")))


def waiting(owner):
    return [each.name for each in queue.list_reminders(owner).items]


def fates(owner, invoice):
    return [each.fate for each in queue.reminders_of(owner, invoice.id)]


def audited_as_sent(owner):
    return [each.details for each in trail(owner) if each.action == "invoice.reminded"]


def test_placeholders_are_plain_and_an_unknown_one_is_named():
    for wrong in ("{balanse}", "{{balance}}", "{client.__class__}", "{", "{0}"):
        with pytest.raises(InvalidInput, match="is not a placeholder"):
            check_wording("Hello", f"Pay {wrong}")
    values = {"{client}": "{balance}", "{balance}": "$1", "{pay_link}": ""}
    assert fill("{client} owes {balance}\nPay at {pay_link}", values) == "{balance} owes $1"


@pytest.mark.both_databases
def test_each_stage_comes_once_in_local_time_and_only_the_latest(owner, invoice, late):
    update_business(owner, timezone="America/Los_Angeles")
    late(1, hour=3)
    assert draft_due(owner) == 0
    late(1)
    assert sum(at_once([lambda: draft_due(owner)] * 3)) == 1
    late(31)
    assert (draft_due(owner), waiting(owner)) == (1, ["Final demand"])
    assert fates(owner, invoice) == ["waiting", "superseded"]
    policy.set_ladder(owner, [replace(each, days=each.days + 3, key="") for each in DEFAULT_LADDER])
    for day in (31, 34):
        late(day)
        assert draft_due(owner) == 0
    late(63)
    draft_due(owner)
    with pytest.raises(Conflict, match="never goes to the client"):
        approving.approve(owner, queue.list_reminders(owner).items[0].id)


@pytest.mark.both_databases
def test_a_payment_withdraws_and_what_leaves_has_the_balance_of_that_moment(owner, invoice, late, runtime, mailbox):
    late(7)
    approving.approve(owner, draft_now(owner, invoice.id).id)
    payments.record_payment(owner, invoice.id, Decimal(40))
    work_off(runtime)
    assert (fates(owner, invoice), mailbox.to("ap@acme.example")) == (["withdrawn"], [])

    second = draft_now(owner, invoice.id)
    assert "The balance is $60.00." in second.letter.paragraphs[1]
    approving.approve(owner, second.id)
    approving.approve(owner, second.id)
    payments.reverse_payment(owner, invoice.id, payments.list_payments(owner, invoice.id)[0].id)
    assert audited_as_sent(owner) == []
    work_off(runtime)
    (mail,) = mailbox.to("ap@acme.example")
    assert mail["Subject"] == "Invoice INV-0001 from Studio North is 7 days overdue"
    assert "The balance is $100.00." in text_of(mail)
    assert f"how to pay it: {invoice.public_url}" in text_of(mail)
    assert audited_as_sent(owner) == [{"kind": "reminder", "to": "ap@acme.example"}]

    draft_now(owner, invoice.id)
    void(owner, invoice.id, "Wrong client")
    assert fates(owner, invoice) == ["withdrawn", "sent", "withdrawn"]
    with owner.reading() as books:
        assert counts.waiting_count(books) == 0
        assert counts.sent_by_month(books, date(2026, 1, 1), books.today) == {books.today.replace(day=1): 1}


def test_sending_unasked_spares_the_backlog_and_obeys_pauses(owner, invoice, late, runtime, mailbox):
    late(2)
    policy.set_automatic(owner, on=True)
    run_routines(runtime)
    assert fates(owner, invoice) == ["waiting"]
    late(7)
    policy.pause_client(owner, invoice.client_id, paused=True)
    assert draft_due(owner) == 0
    policy.pause_client(owner, invoice.client_id, paused=False)
    draft_due(owner)
    assert fates(owner, invoice)[0] == "approved"
    policy.pause_invoice(owner, invoice.id, paused=True)
    work_off(runtime)
    assert (waiting(owner), mailbox.messages) == (["Firmer reminder"], [])
    policy.pause_invoice(owner, invoice.id, paused=False)
    for day in (14, 30):
        late(day)
        draft_due(owner)
        work_off(runtime)
    assert [each["Subject"] for each in mailbox.messages] == ["Final notice: invoice INV-0001 from Studio North"]


@pytest.mark.parametrize("overrides", [{"mails_a_day": 2}], indirect=True)
def test_the_queue_asks_its_questions_and_keeps_to_the_limit(app, owner, invoice, late, runtime, mailbox):
    another(owner)
    client = clients.create_client(owner, Party("Birch Ltd"))
    loose = issuing.issue(owner, loosely_matched(owner, client, "Birch").id)
    late(1)
    draft_due(owner)
    user = Visitor(app).log_in(owner)
    page = user.open(QUEUE).follow("Confirm the client").press("Approve and send", {"to": "ap@birch.example"})
    assert (page.status, page.value("to"), bool(page.error("confirm_client"))) == (422, "ap@birch.example", True)
    page.press("Approve and send", {"confirm_client": "on"})
    assert clients.get_client(owner, client.id).party.email == "ap@birch.example"
    ids = [each.id for each in queue.list_reminders(owner).items]
    batch = approving.approve_all(owner, ids)
    assert (batch.approved, batch.left, "daily limit" in str(batch.obstacle)) == (1, 1, True)
    mailbox.refuse(only="ap@birch.example")
    work_off(runtime)
    assert fates(owner, loose) == ["failed"]
    assert "Check and try again" in user.open(QUEUE).text
    assert "accepted by the mail server" in user.open(f"{QUEUE}/history").text


@pytest.mark.parametrize("overrides", [{"smtp_url": ""}], indirect=True)
def test_without_a_mail_server_it_is_a_file_and_never_sent(user, owner, invoice):
    page = user.open(f"/dashboard/invoices/{invoice.id}").press("Draft a reminder now")
    assert "Approve and send" not in page.text
    (reminder,) = queue.list_reminders(owner).items
    file = email.message_from_bytes(message_file(owner, reminder.id).content, policy=email.policy.default)
    assert (file["To"], "$100.00 is open" in text_of(file)) == ("ap@acme.example", True)
    assert "Not sent from here." in page.press("I sent it myself").follow("History").text


def test_the_ladder_page_keeps_what_was_typed(user, owner):
    page = user.open(f"{QUEUE}/settings").press("Add a stage")
    page = page.press("Save the ladder", {"stages.5.name": "Nudge", "stages.5.days": "7"})
    assert (page.status, page.value("stages.5.name")) == (422, "Nudge")
    page.press("Save the ladder", {"stages.5.days": "3"})
    assert [each.days for each in policy.get_policy(owner).ladder] == [1, 3, 7, 14, 30, 60]


def test_the_api_and_outsiders(app, owner, outsider, invoice):
    ours, theirs = Caller(app, owner), Caller(app, outsider)
    reminder = answer(ours.post(f"/invoices/{invoice.id}/reminders"))
    at, before = f"/reminders/{reminder['id']}", everything_of(owner)
    for path in (f"{at}/approve", f"{at}/skip", f"{at}/done", f"/invoices/{invoice.id}/reminders"):
        problem(theirs.post(path), 404)
    with pytest.raises(NotFound):
        policy.pause_client(outsider, invoice.client_id, paused=True)
    assert Visitor(app).log_in(outsider).open(f"/dashboard{at}").status == 404
    assert refused_field(ours.post(f"{at}/approve", {"message": "{sum}"})) == "message"
    assert everything_of(owner) == before
    assert (answer(ours.get("/reminders"))["items"], answer(theirs.get("/reminders"))["items"]) == ([reminder], [])
    assert answer(ours.post(f"{at}/approve"), 202)["state"] == "approved"
    problem(ours.post(f"{at}/skip"), 409)
    ladder = answer(ours.get("/reminders/ladder")) | {"automatic": True}
    assert answer(ours.post("/reminders/ladder", ladder)) == ladder
