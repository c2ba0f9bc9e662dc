from dataclasses import replace
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import partial

import pytest

from app.documents.theme import Theme
from app.documents.timesheet import timesheet_pages
from app.domain.engagement import Agreement, Basis, Cap, Grouping, Rate
from app.domain.plans import Plan
from app.services import drafting, issuing, voiding
from app.services.errors import Conflict
from app.services.listing import InvoiceFilter, list_entries
from app.services.time import closing, engagements, entries, importing, on_invoice, waiting
from app.services.time.billing import Choice, NothingToBill, draft_invoice, preview
from app.store.database import Database
from tests.services.steps import at_once
from tests.support.builders import draft, new_owner
from tests.support.timesheets import month_of_work, timesheet


def engage(owner, client="Acme", **terms):
    terms = {"rates": (Rate(Decimal(150)),)} | terms
    return engagements.create_engagement(owner, client, Agreement("USD", **terms)).id


def work(owner, day, hours, **more):
    return entries.add_entry(owner, entries.Work(date(2026, 2, day), Fraction(hours), client="Acme", **more))


def lines(record):
    return [(line.description, line.quantity, line.rate) for line in record.invoice.content.bill.lines]


@pytest.mark.both_databases
def test_47_entries_are_billed_once_and_freed_with_their_invoice(owner, runtime, database_url):
    assert importing.import_timesheet(owner, month_of_work()).imported == 47
    assert importing.import_timesheet(owner, month_of_work()).duplicates == 47
    assert [(group.entries, group.hours) for group in waiting.list_waiting(owner)] == [(47, 168)]
    engagement = waiting.price(owner, "Acme", "Acme", Decimal(150), "USD").id
    other = replace(owner, runtime=replace(runtime, database=Database(database_url)))
    results = at_once([partial(draft_invoice, each, engagement, Choice()) for each in (owner, other)])
    other.runtime.database.close()
    [record] = [each for each in results if not isinstance(each, NothingToBill)]
    assert (record.invoice.totals.total, lines(record)) == (25_200_00, [("Website", 168, 150)])
    entry = entries.list_entries(owner).items[0]
    for change in (partial(entries.update_entry, hours=Fraction(1)), entries.delete_entry):
        with pytest.raises(Conflict):
            change(owner, entry.id)
    drafting.delete_draft(owner, record.id)
    record = issuing.issue(owner, draft_invoice(owner, engagement, Choice(with_timesheet=True)).id)
    assert len(timesheet_pages(record.invoice, Theme(), (612, 792))) == 2
    voiding.void(owner, record.id, "Wrong address")
    assert draft_invoice(owner, engagement, Choice(grouping=Grouping.DAY)).invoice.totals.total == 25_200_00


def test_overlapping_files_add_only_what_is_new_and_bill_only_what_is_billable(owner):
    engagement, same = engage(owner), "2026-02-13,Acme,,Jo,Call,1,Yes"
    first = importing.import_timesheet(owner, timesheet(same, "2026-02-14,acme,,Jo,Logo,2,Yes"))
    later = timesheet(same, same, "2026-02-14,Acme,,Jo,Logo,2,No", "2026-02-15,Acme Labs,,Jo,Other,8,Yes")
    second = importing.import_timesheet(owner, later)
    assert (second.imported, second.duplicates) == (2, 2)
    importing.import_timesheet(owner, timesheet("2026-02-16,Acme,5,Yes", header="Date,Client,Hours,Invoiced?"))
    assert [group.client for group in waiting.list_waiting(owner)] == ["Acme Labs"]
    assert preview(owner, engagement, Choice()).amounts == (300_00,)
    assert "edited copy" in importing.import_timesheet(owner, timesheet(same.replace("Call", "Talk"))).warnings[-1]
    importing.undo_import(owner, first.id)
    assert importing.import_timesheet(owner, later).imported == 2


def test_an_entry_keeps_the_rate_of_its_day_and_person(owner):
    rates = Rate(Decimal(100)), Rate(Decimal(120), since=date(2026, 2, 10)), Rate(Decimal(200), "Senior")
    engagement = engage(owner, rates=rates, roles=(("Al", "senior"),))
    early = work(owner, 9, 1, person="Jo")
    work(owner, 10, 2, person="Jo"), work(owner, 11, 3, person="Al")
    engagements.set_rate(owner, engagement, Rate(Decimal(999), "Jo"))
    entries.update_entry(owner, early.id, description="Logo")
    record = draft_invoice(owner, engagement, Choice(grouping=Grouping.PERSON, with_timesheet=True))
    assert lines(record) == [("Jo", 1, 100), ("Jo", 2, 120), ("Al", 3, 200)]
    assert on_invoice.time_behind(owner, record).agrees
    content = record.invoice.content
    shorter = replace(content, bill=replace(content.bill, lines=content.bill.lines[1:]))
    assert not on_invoice.time_behind(
        owner, drafting.update_draft(owner, record.id, shorter, version=record.version)
    ).agrees


def test_time_over_the_cap_is_held_back(runtime):
    for cap in (Cap(Fraction(10)), Cap(amount=Decimal(1500), monthly=True)):
        owner = new_owner(runtime)
        engagement = engage(owner, cap=cap)
        work(owner, 2, 8), work(owner, 3, 5)
        assert preview(owner, engagement, Choice()).held_back == 3
        assert lines(draft_invoice(owner, engagement, Choice())) == [("Services", 10, 150)]
        with pytest.raises(NothingToBill, match="cap"):
            draft_invoice(owner, engagement, Choice())
        engagements.update_engagement(owner, engagement, cap=None)
        assert lines(draft_invoice(owner, engagement, Choice())) == [("Services", 3, 150)]


def test_fees_are_billed_once(owner):
    for basis, titles in (
        (Basis.FIXED_FEE, ["Fixed fee"]),
        (Basis.RETAINER, ["Retainer, February 2026", "Retainer, March 2026"]),
    ):
        engagement = engage(owner, basis.value, basis=basis, fee=Decimal(900), starts_on=date(2026, 2, 5))
        work(owner, 6, 4, engagement_id=engagement)
        drafting.delete_draft(owner, draft_invoice(owner, engagement, Choice()).id)
        assert lines(draft_invoice(owner, engagement, Choice())) == [(title, 1, 900) for title in titles]
        with pytest.raises(NothingToBill):
            draft_invoice(owner, engagement, Choice())


def test_the_month_closes_once_and_says_when_the_quota_stops_it(runtime, clock):
    owner = new_owner(runtime, Plan.FREE)
    engagement = engage(owner, closes_monthly=True)
    work(owner, 2, 1)
    closing.close_everywhere(runtime)
    assert not list_entries(owner, InvoiceFilter()).items
    clock.advance(days=31)
    for _ in range(5):
        drafting.create_draft(owner, draft())
    closing.close_everywhere(runtime)
    assert "Free plan" in engagements.get_engagement(owner, engagement).notice
    clock.advance(days=31)
    at_once([partial(closing.close_everywhere, runtime)] * 2)
    assert len(list_entries(owner, InvoiceFilter()).items) == 6
    assert engagements.get_engagement(owner, engagement).notice == ""
