from datetime import UTC, date, datetime

import pytest

from app.domain.errors import InvalidInput
from app.domain.plans import Plan
from app.domain.status import Status
from app.services.accounts import set_plan
from app.services.business import get_profile, update_business
from app.services.drafting import create_draft, delete_draft, duplicate, update_draft, work_out
from app.services.errors import QuotaReached
from app.services.issuing import issue
from app.services.payments import mark_paid
from tests.support.builders import bill, draft, line, new_owner

pytestmark = pytest.mark.both_databases


@pytest.fixture
def owner(runtime):
    return new_owner(runtime, plan=None)


def use_up(actor):
    return [create_draft(actor, draft()) for _ in range(5)]


def test_at_the_limit_only_new_invoices_are_refused(owner):
    record = use_up(owner)[0]
    with pytest.raises(QuotaReached) as refusal:
        create_draft(owner, draft())
    assert refusal.value.quota.resets_on == date(2026, 4, 1)
    with pytest.raises(QuotaReached):
        duplicate(owner, record.id)
    update_draft(owner, record.id, draft(notes="Edited"), version=record.version)
    issue(owner, record.id)
    assert mark_paid(owner, record.id).status is Status.PAID


def test_deleting_gives_nothing_back(owner):
    delete_draft(owner, use_up(owner)[0].id)
    with pytest.raises(QuotaReached):
        create_draft(owner, draft())


def test_previews_edits_and_failures_do_not_count(owner):
    record = create_draft(owner, draft())
    work_out(owner, draft())
    update_draft(owner, record.id, draft(notes="Edited"), version=record.version)
    with pytest.raises(InvalidInput):
        create_draft(owner, draft(bill(line("0"))))
    assert get_profile(owner).quota.used == 1


def test_the_month_turns_in_utc_whatever_the_accounts_time_zone(owner, clock):
    update_business(owner, timezone="Pacific/Auckland")
    use_up(owner)
    clock.now = datetime(2026, 3, 31, 23, 59, 59, tzinfo=UTC)
    assert get_profile(owner).quota.left == 0
    clock.advance(seconds=1)
    assert get_profile(owner).quota.left == 5


def test_an_upgrade_lifts_the_limit_at_once(owner):
    use_up(owner)
    set_plan(owner, Plan.PRO)
    create_draft(owner, draft())
    assert get_profile(owner).quota.used == 6


@pytest.mark.parametrize("overrides", [{"default_plan": "pro"}])
def test_the_host_can_lift_the_limit(owner):
    assert get_profile(owner).quota.left is None
