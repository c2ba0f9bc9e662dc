import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from sqlalchemy import select

from app.services.mail import receipts
from app.store.tables.cards import StripeEventRow
from tests.services.steps import everything_of
from tests.support.cards import Sale
from tests.support.stripe.builders import connected


@pytest.fixture
def overrides(stripe_fake):
    return stripe_fake.settings


@pytest.fixture
def sale(owner, stripe_fake):
    connected(owner, stripe_fake)
    return Sale(owner, stripe_fake)


@pytest.fixture
def completed(sale, stripe_fake):
    sale.pay()
    return stripe_fake.last("checkout.session.completed")


def post(app, body, headers):
    return app.test_client().post("/webhooks/stripe", data=body, headers=headers).status_code


def stored(runtime, event):
    with runtime.database.read() as session:
        return session.scalars(select(StripeEventRow.type).filter_by(id=event["id"])).all()


@pytest.mark.both_databases
def test_an_event_replayed_100_times_10_at_once_books_one_payment(app, runtime, sale, completed, stripe_fake):
    stripe_fake.down, calls = True, len(stripe_fake.requests)
    with ThreadPoolExecutor(10) as pool:
        statuses = list(pool.map(lambda _: post(app, *stripe_fake.signed(completed)), range(100)))
    assert statuses == [200] * 100
    assert (sale.ledger, stored(runtime, completed)) == ([("stripe", 10000)], ["checkout.session.completed"])
    assert len(stripe_fake.requests) == calls
    assert "payer@example.com" not in str(everything_of(sale.seller))


def test_unsigned_stale_and_altered_events_get_400_and_change_nothing(app, runtime, sale, completed, stripe_fake):
    body, headers = stripe_fake.signed(completed)
    before = everything_of(sale.seller)
    for case in (
        (body, {}),
        (body, {"Stripe-Signature": "t=é,v1"}),
        (body, {"Stripe-Signature": f"t={int(time.time())},v1=é"}),
        stripe_fake.signed(completed, at=time.time() - 310),
        stripe_fake.signed(completed, secret="whsec_another"),
        (body.replace(b"10000", b"10001"), headers),
        (body + b" ", headers),
        (b"\xff\xfe", headers),
        stripe_fake.signed({"object": "v2.core.event", "id": "evt_thin"}),
    ):
        assert post(app, *case) == 400
    assert (everything_of(sale.seller), stored(runtime, completed)) == (before, [])


def test_another_account_or_mode_cannot_pay_or_refund_this_invoice(app, sale, outsider, completed, stripe_fake):
    other = connected(outsider, stripe_fake)
    Sale(outsider, stripe_fake).press_pay()
    stripe_fake.refund(completed["data"]["object"]["id"])

    def post_from_elsewhere(event):
        for at, elsewhere in enumerate(({"account": other}, {"account": None}, {"livemode": True})):
            assert post(app, *stripe_fake.signed(event | elsewhere | {"id": f"{event['id']}{at}"})) == 200

    post_from_elsewhere(completed)
    assert sale.ledger == []
    post(app, *stripe_fake.signed(completed))
    post_from_elsewhere(stripe_fake.last("refund.created"))
    assert sale.ledger == [("stripe", 10000)]


def test_an_event_that_fails_half_way_is_booked_when_it_is_sent_again(app, sale, completed, stripe_fake, monkeypatch):
    with monkeypatch.context() as broken:
        broken.setattr(receipts, "acknowledge", None)
        assert (post(app, *stripe_fake.signed(completed)), sale.ledger) == (500, [])
    assert (post(app, *stripe_fake.signed(completed)), sale.ledger) == (200, [("stripe", 10000)])


@pytest.mark.parametrize("overrides", [{}])
def test_without_a_secret_the_answer_names_the_setting(app):
    answer = app.test_client().post("/webhooks/stripe", data="{}")
    assert (answer.status_code, "STRIPE_WEBHOOK_SECRET" in answer.text) == (400, True)
