import pytest
from playwright.sync_api import expect

from app.domain.party import Party
from app.jobs import mail as mail_jobs
from app.services import outbox
from app.services.business import update_business
from app.services.records import get_invoice
from app.services.reminders.drafting import draft_due
from tests.support.smtp import mailbox as mailbox
from tests.support.smtp import text_of
from tests.support.statements import invoice, statement


@pytest.fixture
def overrides(overrides, mailbox):
    return overrides | mailbox.settings


def test_a_statement_is_imported_its_queue_settled_and_the_one_unpaid_client_reminded(window, owner, clock, mailbox):
    update_business(owner, name="Studio North")
    owed = {"Acme": "100", "Birch": "250", "Cedar": "480"}
    records = [invoice(owner, amount, Party(name, f"ap@{name.lower()}.example")) for name, amount in owed.items()]
    clock.advance(days=32)
    assert draft_due(owner) == 3

    page = window(owner)
    page.goto("/dashboard/bank")
    content = statement("100.00,ACME LTD,inv 1", "250.00,Jo Bloggs,Thanks", "12.34,Tax office,Refund")
    page.get_by_label("Bank statement").set_input_files({"name": "m.csv", "mimeType": "text/csv", "buffer": content})
    page.get_by_role("button", name="Import").click()
    expect(page.get_by_role("status").first).to_contain_text("3 new rows: 1 matched, 2 to settle.")
    page.get_by_role("article").filter(has_text="Jo Bloggs").get_by_role("button", name="Confirm INV-0002").click()
    expect(page.get_by_role("article")).to_have_count(1)
    page.get_by_role("button", name="Not a client payment").click()
    expect(page.get_by_text("Nothing left to settle")).to_be_visible()
    assert [get_invoice(owner, each.id).standing.balance for each in records] == [0, 0, 48000]

    page.goto("/dashboard/reminders")
    approve = page.get_by_role("button", name="Approve and send")
    approve.click()
    expect(approve).to_have_count(0)
    outbox.work_off(owner.runtime, mail_jobs.HANDLERS)
    [mail] = mailbox.messages
    assert mail.recipients == ["ap@cedar.example"]
    assert "$480.00" in text_of(mail)
