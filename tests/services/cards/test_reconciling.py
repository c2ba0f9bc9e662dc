import pytest

from app.services import payments
from tests.support.cards import Sale, hear, look_later
from tests.support.stripe.builders import connected


@pytest.fixture
def overrides(stripe_fake):
    return stripe_fake.settings


@pytest.fixture
def sale(owner, stripe_fake):
    connected(owner, stripe_fake)
    return Sale(owner, stripe_fake)


def test_payments_refunds_and_disputes_are_found_with_no_webhook(sale, runtime, stripe_fake):
    session = sale.pay()["id"]
    look_later(runtime, minutes=1)
    assert sale.ledger == [("stripe", 10000)]
    stripe_fake.refund(session, 1000)
    stripe_fake.dispute(session, 9000)
    look_later(runtime, hours=6)
    hear(runtime, stripe_fake)
    assert sale.ledger == [("stripe", 10000), ("stripe_refund", -1000), ("stripe_dispute", -9000)]


def test_a_check_is_one_call_that_starts_where_the_last_one_ended(sale, runtime, stripe_fake, clock):
    sale.pay()
    look_later(runtime, days=2)
    last = clock().timestamp()
    look_later(runtime, days=2)
    stripe_fake.requests.clear()
    look_later(runtime, minutes=10)
    assert stripe_fake.requests == []
    look_later(runtime, hours=6)
    [call] = stripe_fake.requests
    assert (call.path, call.params["created"]["gte"] > last) == ("/v1/events", True)


def test_a_payment_is_found_behind_a_page_of_other_events(sale, runtime, stripe_fake):
    account = stripe_fake.owners[sale.pay()["id"]]
    for at in range(101):
        stripe_fake.emit("checkout.session.expired", {"id": f"cs_{at}", "mode": "setup"}, account)
    look_later(runtime, minutes=1)
    assert sale.ledger == [("stripe", 10000)]


def test_neither_an_outage_nor_another_sellers_failure_loses_a_payment(sale, outsider, runtime, stripe_fake):
    gone = connected(outsider, stripe_fake)
    Sale(outsider, stripe_fake).press_pay()
    stripe_fake.deauthorize(gone)
    sale.pay()
    stripe_fake.down = True
    look_later(runtime, hours=3)
    assert sale.ledger == []
    stripe_fake.down = False
    look_later(runtime, minutes=1)
    assert sale.ledger == [("stripe", 10000)]


def test_after_longer_than_stripe_keeps_events_the_objects_are_read(sale, runtime, stripe_fake, clock):
    day = clock().date()
    stripe_fake.refund(sale.pay()["id"], 1000)
    for event in stripe_fake.events:
        del stripe_fake.objects[event["id"]]
    look_later(runtime, days=45)
    assert sale.ledger == [("stripe", 10000), ("stripe_refund", -1000)]
    assert payments.list_payments(sale.seller, sale.id)[0].paid_on == day
