from dataclasses import replace
from functools import partial

import pytest

from app.domain.plans import Plan
from app.gateways.errors import Unavailable
from app.gateways.stripe import billing
from app.jobs.subscriptions import ROUTINES
from app.services import accounts, drafting, issuing, listing, outbox, payments, records
from app.services.errors import NotSetUp, QuotaReached
from app.services.subscriptions.buying import AlreadySubscribed
from app.services.subscriptions.ending import cancel_now
from app.services.subscriptions.following import check_subscribers, refresh
from app.services.subscriptions.standing import plans_on_sale
from tests.services.steps import at_once
from tests.support.builders import draft, new_owner
from tests.support.plans import checkout, hear, plan_of, price_of, put_on_sale, subscribed


@pytest.fixture
def overrides(stripe_fake):
    return stripe_fake.settings


@pytest.fixture
def buyer(runtime):
    put_on_sale(runtime)
    return new_owner(runtime, Plan.FREE)


def open_sessions(stripe_fake):
    return [each["id"] for each in stripe_fake.all("checkout.session") if each["status"] == "open"]


def with_key(actor, key):
    stripe = key and replace(actor.runtime.stripe, key=key)
    return replace(actor, runtime=replace(actor.runtime, stripe=stripe))


def test_the_plan_follows_the_state_whatever_the_events_say(runtime, buyer, stripe_fake):
    bystander, held = new_owner(runtime, Plan.FREE), subscribed(buyer, stripe_fake)
    for change, plan in [
        ({"status": "past_due"}, Plan.PRO),
        ({"status": "unpaid"}, Plan.FREE),
        ({"status": "trialing"}, Plan.PRO),
        ({"status": "paused"}, Plan.FREE),
        ({"status": "active", "price": price_of(stripe_fake, "team_yearly")["id"]}, Plan.TEAM),
        ({"status": "incomplete"}, Plan.FREE),
        ({"status": "active", "cancel_at_period_end": True}, Plan.TEAM),
        ({"status": "canceled"}, Plan.FREE),
    ]:
        stripe_fake.change_subscription(held, **change)
        assert hear(runtime, *reversed(stripe_fake.events), *stripe_fake.events[:2]) == 1
        assert (plan_of(buyer), plan_of(bystander)) == (plan, Plan.FREE), change
    accounts.set_plan(buyer, Plan.PRO)
    subscribed(buyer, stripe_fake, "team_monthly")
    assert plan_of(buyer) == Plan.TEAM
    stripe_fake.client.v1.customers.delete(stripe_fake.get(held)["customer"])
    hear(runtime, stripe_fake.last("customer.deleted"))
    assert plan_of(buyer) == Plan.PRO
    assert stripe_fake.get(checkout(buyer, "team_monthly"))["customer"] != stripe_fake.get(held)["customer"]


def test_the_hosts_other_sales_give_no_plan(runtime, buyer, stripe_fake):
    other = {"currency": "usd", "unit_amount": 900, "recurring": {"interval": "month"}, "product_data": {"name": "Tea"}}
    price = stripe_fake.client.v1.prices.create(other).id
    stripe_fake.subscribe(stripe_fake.new_customer()["id"], price_of(stripe_fake, "pro_monthly")["id"])
    assert hear(runtime, *stripe_fake.events) == 0
    tea = stripe_fake.subscribe(stripe_fake.get(checkout(buyer))["customer"], price)
    cancel_now(buyer)
    assert (refresh(buyer), tea["status"]) == (None, "active")


@pytest.mark.both_databases
def test_a_slow_answer_does_not_overwrite_a_newer_one(buyer, stripe_fake, monkeypatch):
    held, ask = subscribed(buyer, stripe_fake), billing.subscriptions_of

    def overtaken(*arguments):
        monkeypatch.setattr(billing, "subscriptions_of", ask)
        stale = ask(*arguments)
        stripe_fake.change_subscription(held, status="canceled")
        refresh(buyer)
        return stale

    monkeypatch.setattr(billing, "subscriptions_of", overtaken)
    assert (refresh(buyer).status, plan_of(buyer)) == ("canceled", Plan.FREE)


@pytest.mark.both_databases
def test_clicks_and_tabs_leave_one_checkout_to_pay(buyer, stripe_fake):
    given = at_once([partial(checkout, buyer)] * 4)
    assert given == open_sessions(stripe_fake) * 4
    assert len([each for each in stripe_fake.all("customer") if not each.get("deleted")]) == 1
    given = at_once([partial(checkout, buyer, offer) for offer in ("pro_yearly", "team_monthly")])
    (payable,) = open_sessions(stripe_fake)
    assert payable in given
    stripe_fake.pay(payable)
    with pytest.raises(AlreadySubscribed):
        checkout(buyer)
    assert open_sessions(stripe_fake) == []


def test_a_checkout_paid_just_before_it_is_replaced_stays_the_only_one(buyer, stripe_fake, monkeypatch):
    first, close = checkout(buyer), billing.close_checkout
    monkeypatch.setattr(billing, "close_checkout", lambda *given: (stripe_fake.pay(first), close(*given)))
    with pytest.raises(AlreadySubscribed):
        checkout(buyer, "team_yearly")
    assert (plan_of(buyer), open_sessions(stripe_fake)) == (Plan.PRO, [])


def test_the_routine_finds_what_no_event_told_and_outlasts_an_outage(runtime, buyer, stripe_fake, clock):
    def after(**span):
        clock.advance(**span)
        outbox.run_routines(runtime, ROUTINES)
        return hear(runtime), plan_of(buyer)

    held = stripe_fake.pay(checkout(buyer))["subscription"]
    assert [after(minutes=5), after(minutes=5)] == [(1, Plan.PRO), (0, Plan.PRO)]
    stripe_fake.change_subscription(held, status="unpaid")
    stripe_fake.down = True
    assert [after(hours=1), after(hours=1)] == [(1, Plan.PRO)] * 2
    stripe_fake.down = False
    assert [after(minutes=5), after(minutes=5)] == [(1, Plan.FREE), (0, Plan.FREE)]


def test_a_test_subscription_is_worth_nothing_under_a_live_key(runtime, buyer, stripe_fake):
    subscribed(buyer, stripe_fake)
    live = with_key(buyer, "sk_live_fake")
    check_subscribers(live.runtime)
    assert (plan_of(buyer), plans_on_sale(live.runtime)) == (Plan.FREE, False)
    assert hear(live.runtime, *stripe_fake.events) == 0
    with pytest.raises(NotSetUp):
        checkout(live)
    check_subscribers(runtime)
    assert plan_of(buyer) == Plan.PRO


def test_a_downgrade_loses_nothing(runtime, buyer, stripe_fake):
    held = subscribed(buyer, stripe_fake)
    ids = [drafting.create_draft(buyer, draft()).id for _ in range(7)]
    before = [records.get_invoice(buyer, each) for each in ids], listing.dashboard(buyer)
    hear(runtime, stripe_fake.change_subscription(held, status="canceled"))
    assert ([records.get_invoice(buyer, each) for each in ids], listing.dashboard(buyer)) == before
    drafting.update_draft(buyer, ids[-1], draft(client="Birch"), version=1)
    issuing.issue(buyer, ids[-1])
    assert payments.mark_paid(buyer, ids[-1]).status == "paid"
    with pytest.raises(QuotaReached):
        drafting.create_draft(buyer, draft())


def test_cancelling_at_once_leaves_nothing_that_could_charge(buyer, stripe_fake):
    stripe_fake.down = True
    cancel_now(buyer)
    stripe_fake.down = False
    checkout(buyer)
    cancel_now(buyer)
    assert open_sessions(stripe_fake) == []
    unheard_of = stripe_fake.pay(checkout(buyer))["subscription"]
    stripe_fake.down = True
    with pytest.raises(Unavailable):
        cancel_now(buyer)
    stripe_fake.down = False
    cancel_now(buyer)
    cancel_now(buyer)
    assert (stripe_fake.get(unheard_of)["status"], plan_of(buyer)) == ("canceled", Plan.FREE)


def test_a_live_subscription_is_not_abandoned_for_want_of_its_key(runtime, stripe_fake):
    stripe_fake.key = "sk_live_fake"
    live = with_key(new_owner(runtime, Plan.FREE), stripe_fake.key)
    put_on_sale(live.runtime)
    subscribed(live, stripe_fake)
    for key in ("sk_test_fake", None):
        with pytest.raises(Unavailable, match="no live Stripe key"):
            cancel_now(with_key(live, key))
