"""What is left over when a key, a connection or a figure was not as expected."""

from dataclasses import replace

import pytest

from app.services import payments
from app.services.cards import connecting, switch
from app.services.context import Actor
from tests.support.cards import Sale, hear, look_later, work
from tests.support.stripe.builders import connected


@pytest.fixture
def overrides(stripe_fake):
    return stripe_fake.settings


@pytest.fixture
def sale(owner, stripe_fake):
    connected(owner, stripe_fake)
    return Sale(owner, stripe_fake)


def tones(sale):
    return [note.tone for note in switch.get_pay_link(sale.seller, sale.id).notes]


def test_a_checkout_withdrawn_while_there_was_no_key_is_expired_once_it_is_back(sale, runtime, stripe_fake):
    session = sale.press_pay()["id"]
    keyless = replace(runtime, stripe=None)
    payments.mark_paid(Actor(keyless, sale.seller.account_id), sale.id)
    work(keyless)
    look_later(runtime, minutes=5)
    assert stripe_fake.get(session)["status"] == "expired"


def test_a_checkout_is_expired_even_after_its_task_has_given_up(sale, runtime, stripe_fake, monkeypatch):
    monkeypatch.setattr("app.services.outbox.MOST_ATTEMPTS", 1)
    session = sale.press_pay()["id"]
    sale.receive_cash(10)
    stripe_fake.down = True
    work(runtime)
    stripe_fake.down = False
    look_later(runtime, minutes=5)
    assert stripe_fake.get(session)["status"] == "expired"


def test_the_check_starts_again_after_a_reconnect(sale, runtime, stripe_fake):
    session = sale.pay()["id"]
    look_later(runtime, minutes=1)
    connecting.disconnect(sale.seller)
    look_later(runtime, hours=6)
    stripe_fake.refund(session, 1000)
    connecting.reconnect(sale.seller)
    look_later(runtime, minutes=1)
    assert sale.ledger == [("stripe", 10000), ("stripe_refund", -1000)]


def test_a_mismatch_is_a_warning_only_until_the_seller_has_dealt_with_it(sale, runtime, stripe_fake, clock):
    session = sale.pay()["id"]
    for event in stripe_fake.events:
        if event["type"] == "checkout.session.completed":
            event["data"]["object"]["amount_total"] = 9000
    hear(runtime, stripe_fake)
    assert tones(sale) == ["danger"]
    sale.receive_cash(90)
    assert (tones(sale), "90.00 USD" in sale.notes) == (["info"], True)
    clock.advance(minutes=1)
    stripe_fake.refund(session, 9000)
    hear(runtime, stripe_fake)
    assert tones(sale) == ["info", "danger"]
    payments.reverse_payment(sale.seller, sale.id, payments.list_payments(sale.seller, sale.id)[0].id)
    assert (tones(sale), sale.standing.balance) == (["info", "info"], 10000)
