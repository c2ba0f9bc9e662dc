"""A laptop, which no client can reach."""

import pytest

from app.gateways.errors import Unavailable
from app.services.cards import links
from app.services.cards.offers import State
from app.services.errors import NotFound
from tests.support.cards import Sale, look_later, work
from tests.support.stripe.builders import connected, on_own_key


@pytest.fixture
def overrides(stripe_fake):
    return stripe_fake.settings | {"base_url": "http://127.0.0.1:8000"}


@pytest.fixture
def sale(owner, stripe_fake):
    on_own_key(owner, stripe_fake)
    return Sale(owner, stripe_fake)


def test_a_single_use_link_follows_the_balance_and_the_periodic_check_books_it(sale, runtime, stripe_fake):
    assert (sale.offer.url, sale.offer.link_pending) == (None, True)
    work(runtime)
    [first] = stripe_fake.all("payment_link")
    assert (sale.offer.url, first["restrictions"]["completed_sessions"]["limit"]) == (first["url"], 1)

    half_way = stripe_fake.open_link(first["id"])
    sale.receive_cash("40")
    assert sale.offer.url is None
    work(runtime)
    assert (first["active"], half_way["status"]) == (False, "expired")

    look_later(runtime, days=3)
    _, second = stripe_fake.all("payment_link")
    assert sale.offer.url == second["url"]
    stripe_fake.pay(second["id"])
    look_later(runtime, minutes=1)
    assert (sale.ledger, sale.offer.state) == ([("cash", 4000), ("stripe", 6000)], State.NOTHING_DUE)


def test_a_failed_delayed_payment_uses_the_link_up_so_another_is_made(sale, runtime, stripe_fake):
    work(runtime)
    session = stripe_fake.pay(stripe_fake.all("payment_link")[0]["id"], delayed=True)
    look_later(runtime, minutes=1)
    assert (sale.offer.state, sale.offer.url) == (State.PROCESSING, None)
    stripe_fake.fail(session["id"])
    look_later(runtime, minutes=1)
    assert sale.offer.url == stripe_fake.all("payment_link")[1]["url"]


def test_a_lost_answer_still_makes_one_link(sale, runtime, outsider, stripe_fake):
    stripe_fake.drop_answers = 1
    with pytest.raises(Unavailable):
        links.ensure_link(sale.seller, sale.id)
    work(runtime)
    links.ensure_link(sale.seller, sale.id)
    assert [each["url"] for each in stripe_fake.all("payment_link")] == [sale.offer.url]
    with pytest.raises(NotFound):
        links.ensure_link(outsider, sale.id)


def test_paying_on_our_own_page_withdraws_the_link(sale, runtime, stripe_fake):
    work(runtime)
    sale.pay()
    look_later(runtime, minutes=1)
    assert (sale.standing.balance, [each["active"] for each in stripe_fake.all("payment_link")]) == (0, [False])


def test_a_refused_link_is_explained_and_connecting_anew_makes_it(owner, runtime, stripe_fake):
    stripe_fake.restrict(connected(owner, stripe_fake))
    sale = Sale(owner, stripe_fake)
    work(runtime)
    assert (sale.offer.url, sale.offer.link_pending) == (None, False)
    assert "cannot currently make charges" in sale.notes
    connected(owner, stripe_fake)
    work(runtime)
    assert (sale.offer.url, sale.notes) == (stripe_fake.all("payment_link")[0]["url"], "")
