from datetime import UTC, date, datetime

import pytest

from app.domain.errors import InvalidInput
from app.domain.party import Party
from app.domain.plans import Plan
from app.domain.schedule import Rhythm, Schedule
from app.services import clients, drafting
from app.services.business import update_business
from app.services.errors import NotFound
from app.services.records import get_invoice
from app.services.recurring import managing, running, viewing
from app.services.reports.outlook import outlook
from app.store import people
from tests.services.steps import at_once
from tests.support.builders import bill, draft, line, new_member, new_owner
from tests.support.smtp import mailbox as mailbox

MONTHLY = Schedule(Rhythm.MONTHLY, date(2026, 4, 1))


def retainer(actor, schedule=MONTHLY, sends=False, text="Retainer, {month}", **rest):
    return managing.create(actor, draft(bill(line(description=text)), **rest), None, schedule, sends=sends)


def run_on(actor, *when):
    actor.runtime.clock.now = datetime(*when, tzinfo=UTC)
    running.run_everywhere(actor.runtime)


def made(actor, recurrence):
    return [get_invoice(actor, run.invoice_id) for run in viewing.runs_of(actor, recurrence.id)[::-1] if run.invoice_id]


def labels(actor, recurrence):
    return [each.invoice.content.bill.lines[0].description.split(", ")[1] for each in made(actor, recurrence)]


@pytest.mark.both_databases
def test_each_missed_period_is_billed_once_by_two_workers(owner, clock):
    own = retainer(owner)
    clock.now = datetime(2026, 6, 3, tzinfo=UTC)
    assert sum(at_once([lambda: running.run_due(owner, own.id)] * 2)) == 3
    assert labels(owner, own) == ["April", "May", "June"]
    drafting.delete_draft(owner, made(owner, own)[-1].id)
    assert running.run_due(owner, own.id) == 0
    assert viewing.get_recurrence(owner, own.id).upcoming[0] == date(2026, 7, 1)


def test_it_follows_the_accounts_zone_and_the_clients_details(owner):
    update_business(owner, timezone="Asia/Tokyo")
    own = retainer(owner, text="{month} {year} {quarter} {previous_month} {0.x} {other}")
    clients.update_client(owner, own.client_id, name="Acme GmbH", city="Bonn", language="de")
    run_on(owner, 2026, 3, 31, 14)
    assert made(owner, own) == []
    run_on(owner, 2026, 3, 31, 15)
    content = made(owner, own)[0].invoice.content
    assert (content.client.name, content.client.city) == ("Acme GmbH", "Bonn")
    assert content.bill.lines[0].description == "April 2026 Q2 März 2026 {0.x} {other}"


def test_the_quota_holds_it_and_loses_no_period(runtime):
    free = new_owner(runtime, plan=Plan.FREE)
    own = retainer(free)
    run_on(free, 2026, 10, 2)
    held = viewing.get_recurrence(free, own.id)
    assert (held.state, held.made, outlook(free).attention.schedules_held) == ("held", 5, 1)
    assert "Free plan" in held.cause
    run_on(free, 2026, 11, 2)
    assert labels(free, own)[4:] == ["August", "September", "October", "November"]


def test_resuming_skips_or_bills_the_missed_dates(owner):
    twice = Schedule(Rhythm.MONTHLY, date(2026, 4, 1), count=2)
    for_both = [managing.pause(owner, retainer(owner, twice).id) for _ in range(2)]
    run_on(owner, 2026, 5, 20)
    for own, catch_up in zip(for_both, (False, True), strict=True):
        managing.resume(owner, own.id, catch_up=catch_up)
    run_on(owner, 2026, 12, 1)
    assert [labels(owner, own) for own in for_both] == [["June", "July"], ["April", "May"]]
    assert viewing.get_recurrence(owner, own.id).state == "ended"


def test_a_new_day_cannot_bill_a_month_again(owner, outsider):
    own = retainer(owner)
    run_on(owner, 2026, 4, 2)
    with pytest.raises(InvalidInput, match="was billed on 2026-04-01"):
        managing.reschedule(owner, own.id, Schedule(Rhythm.MONTHLY, date(2026, 4, 15)), sends=False)
    moved = managing.reschedule(owner, own.id, Schedule(Rhythm.MONTHLY, date(2026, 5, 15)), sends=False)
    assert moved.upcoming[0] == date(2026, 5, 15)
    for use_case in managing.pause, managing.resume, managing.end, viewing.get_recurrence, viewing.runs_of:
        with pytest.raises(NotFound):
            use_case(outsider, own.id)


def test_a_bad_schedule_stops_no_other(owner):
    too_long, orphan = retainer(owner, text="{period}" * 600), retainer(owner, client="Gone")
    sound = retainer(owner, sends=True)
    clients.delete_client(owner, orphan.client_id)
    run_on(owner, 2026, 4, 1, 12)
    assert [viewing.get_recurrence(owner, each.id).state for each in (too_long, orphan)] == ["held", "held"]
    assert "No mail server" in viewing.runs_of(owner, sound.id)[0].unsent_because


class TestSending:
    @pytest.fixture
    def overrides(self, mailbox):
        return mailbox.settings | {"mails_a_day": 1}

    def test_what_cannot_be_sent_stays_a_draft_and_says_why(self, owner):
        member, acme = new_member(owner, "member"), Party("Acme", "ap@acme.example")
        unaddressed, left = retainer(owner, sends=True, client="Bolt"), retainer(member, sends=True, client=acme)
        sent, limited = (retainer(owner, sends=True, client=acme) for _ in range(2))
        with owner.writing() as books:
            books.session.delete(people.membership(books.session, member.user_id, owner.account_id))
        owner.runtime.clock.advance(days=30)
        for own, cause in (unaddressed, "no e-mail address"), (left, "no longer"), (sent, ""), (limited, "daily limit"):
            running.run_due(owner, own.id)
            [run] = viewing.runs_of(owner, own.id)
            assert cause in run.unsent_because
            assert run.number == (None if cause else "INV-0001")
        assert outlook(owner).attention.recurring_unsent == 3
