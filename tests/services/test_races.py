from dataclasses import replace
from functools import partial
from itertools import cycle

import pytest

from app.domain.plans import Plan
from app.services.accounts import sign_up
from app.services.business import get_profile, get_series
from app.services.clients import list_clients
from app.services.context import Actor
from app.services.drafting import create_draft, update_draft
from app.services.errors import EditedElsewhere, QuotaReached
from app.services.idempotency import Outcome, run_once
from app.services.issuing import issue
from app.services.listing import InvoiceFilter, list_entries
from app.services.payments import list_payments, mark_paid
from app.services.records import get_invoice
from app.store.database import Database
from tests.services.steps import at_once, issued
from tests.support.builders import PASSWORD, draft, new_owner

pytestmark = pytest.mark.both_databases


@pytest.fixture(params=[pytest.param(1, marks=pytest.mark.exhaustive), 10], ids=["shared", "separate"])
def spread(request, runtime, database_url):
    """Spreads an actor over servers. Each has its own `Database`, so only the database can keep them in turn."""
    databases = [Database(database_url) for _ in range(request.param)]
    servers = cycle([replace(runtime, database=database) for database in databases])
    yield lambda actor: replace(actor, runtime=next(servers))
    for database in databases:
        database.close()


def test_twenty_simultaneous_creations_on_a_free_account_give_five_drafts(runtime, spread):
    owner = new_owner(runtime, Plan.FREE)
    results = at_once([partial(create_draft, spread(owner), draft()) for _ in range(20)])
    assert sum(isinstance(result, QuotaReached) for result in results) == 15
    assert len(list_entries(owner, InvoiceFilter()).items) == 5
    assert get_profile(owner).quota.used == 5


def test_fifty_simultaneous_issues_give_fifty_consecutive_numbers(owner, spread):
    drafts = [create_draft(owner, draft()) for _ in range(50)]
    results = at_once([partial(issue, spread(owner), each.id) for each in drafts])
    assert sorted(result.invoice.number for result in results) == [f"INV-{n:04}" for n in range(1, 51)]
    assert len(list_clients(owner).items) == 1


def test_one_draft_issued_from_many_tabs_takes_one_number(owner, spread):
    record = create_draft(owner, draft())
    results = at_once([partial(issue, spread(owner), record.id) for _ in range(5)])
    assert len({(result.invoice.number, result.public_url) for result in results}) == 1
    assert get_series(owner).next.text == "INV-0002"


def test_of_simultaneous_edits_one_wins_and_the_rest_are_told(owner, spread):
    record = create_draft(owner, draft())
    edits = [partial(update_draft, spread(owner), record.id, draft(notes=str(n)), version=1) for n in range(5)]
    (winner,) = [result for result in at_once(edits) if not isinstance(result, EditedElsewhere)]
    assert get_invoice(owner, record.id) == winner


def test_the_same_payment_submitted_three_times_is_one_payment(owner, spread):
    record = issued(owner)
    at_once([partial(mark_paid, spread(owner), record.id) for _ in range(3)])
    assert [payment.amount for payment in list_payments(owner, record.id)] == [10000]


def test_simultaneous_requests_with_one_key_do_the_work_once(owner, spread):
    def request(actor):
        return run_once(actor, "key", "create", lambda: Outcome(201, create_draft(actor, draft()).id))

    outcomes = at_once([partial(request, spread(owner)) for _ in range(8)])
    (entry,) = list_entries(owner, InvoiceFilter()).items
    assert {outcome.body for outcome in outcomes} == {entry.id}
    assert sum(outcome.replayed for outcome in outcomes) == 7


def test_simultaneous_sign_ups_with_one_address_give_one_account(owner):
    results = at_once([partial(sign_up, owner.runtime, f"twin.{owner.email}", PASSWORD)] * 3)
    assert sum(isinstance(result, Actor) for result in results) == 1
