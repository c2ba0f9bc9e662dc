from dataclasses import replace

import pytest

from app.domain.errors import Refusal
from app.gateways.errors import Unavailable
from app.gateways.stripe import checkouts as stripe_checkouts
from app.services import issuing, payments, voiding
from app.services.cards import following, links, merchants, paying
from app.services.cards.offers import State
from app.services.errors import Conflict, NotFound
from app.services.records import find
from tests.services.steps import at_once
from tests.support.cards import Sale, hear, look_later, work
from tests.support.stripe.builders import connected, on_own_key
from tests.support.stripe.errors import ApiError


@pytest.fixture
def overrides(stripe_fake):
    return stripe_fake.settings


@pytest.fixture
def sale(owner, stripe_fake):
    connected(owner, stripe_fake)
    return Sale(owner, stripe_fake)


def sessions(stripe_fake):
    return [(each["amount_total"], each["status"]) for each in stripe_fake.all("checkout.session")]


def switch_off(sale):
    with sale.seller.writing() as books:
        row = find(books, sale.id)
        row.with_pay_link = False
        following.follow_invoice(books, row)


def disconnect(sale):
    with sale.seller.writing() as books, merchants.follow_merchant(books):
        merchants.end_connection(books)


def test_a_checkout_is_a_direct_charge_for_the_balance_and_is_reused_while_open(sale, stripe_fake, clock):
    assert (sale.offer.url, stripe_fake.requests) == (f"https://invoices.example.com/invoice/{sale.token}/pay", [])
    sale.receive_cash("40")
    first = sale.press_pay()
    assert stripe_fake.owners[first["id"]] == stripe_fake.all("account")[0]["id"]
    assert first["success_url"] == f"{sale.offer.url}?returned=1"
    assert sale.press_pay() is first

    clock.advance(hours=25)
    sale.press_pay()
    assert sessions(stripe_fake) == [(6000, "expired"), (6000, "open")]


@pytest.mark.both_databases
def test_presses_at_once_share_one_checkout(sale, stripe_fake):
    assert len({each["id"] for each in at_once([sale.press_pay] * 4)}) == 1
    assert sessions(stripe_fake) == [(10000, "open")]


def test_every_change_expires_the_open_checkout(owner, runtime, stripe_fake):
    connected(owner, stripe_fake)
    for change in (
        lambda sale: sale.receive_cash("1"),
        lambda sale: payments.mark_paid(owner, sale.id),
        lambda sale: voiding.void(owner, sale.id, "A mistake"),
        lambda sale: issuing.replace_link(owner, sale.id),
        switch_off,
        disconnect,
    ):
        sale = Sale(owner, stripe_fake)
        session = sale.press_pay()
        change(sale)
        work(runtime)
        assert session["status"] == "expired"
    with pytest.raises(Conflict, match="Payment link unavailable"):
        sale.press_pay()


def test_a_change_while_stripe_is_answering_is_not_missed(sale, runtime, stripe_fake, monkeypatch):
    changes, make = [lambda: sale.receive_cash("30")], stripe_checkouts.make_session

    def make_slowly(*arguments):
        if changes:
            changes.pop()()
        return make(*arguments)

    monkeypatch.setattr(stripe_checkouts, "make_session", make_slowly)
    assert sale.press_pay()["amount_total"] == 7000
    work(runtime)
    assert sessions(stripe_fake) == [(10000, "expired"), (7000, "open")]

    sale.receive_cash("10")
    changes.append(lambda: issuing.replace_link(sale.seller, sale.id))
    with pytest.raises(NotFound):
        sale.press_pay()


def test_coming_back_books_the_payment_with_no_webhook(sale, runtime, stripe_fake):
    sale.pay()
    stripe_fake.down = True
    with pytest.raises(Unavailable):
        paying.confirm_return(runtime, sale.token)
    stripe_fake.down = False
    paying.confirm_return(runtime, sale.token)
    assert sale.standing.balance == 0
    hear(runtime, stripe_fake)
    assert sale.ledger == [("stripe", 10000)]


def test_pressing_pay_again_before_the_webhook_does_not_charge_twice(sale, stripe_fake):
    sale.pay()
    with pytest.raises(Conflict, match="Nothing is due"):
        sale.press_pay()
    assert sessions(stripe_fake) == [(10000, "complete")]


def test_no_second_checkout_until_a_delayed_payment_has_failed(sale, stripe_fake):
    first = sale.pay(delayed=True)
    with pytest.raises(Conflict, match="already on its way"):
        sale.press_pay()
    assert (sale.offer.state, sale.ledger) == (State.PROCESSING, [])

    stripe_fake.fail(first["id"])
    assert sale.press_pay() is not first
    assert "100.00 USD failed" in sale.notes


def test_stripe_down_slow_or_losing_its_answer_ends_in_one_checkout(sale, runtime, stripe_fake):
    impatient = replace(runtime, stripe=replace(runtime.stripe, timeout=0.05))
    for trouble, degree, through in (("down", True, runtime), ("drop_answers", 1, runtime), ("slow", 5, impatient)):
        setattr(stripe_fake, trouble, degree)
        with pytest.raises(Unavailable, match="Stripe is not answering"):
            paying.start_checkout(through, sale.token)
        setattr(stripe_fake, trouble, 0)
    sale.press_pay()
    assert sessions(stripe_fake) == [(10000, "open")]


def test_a_busy_key_is_waited_for_and_a_spoiled_one_is_replaced(sale, stripe_fake, monkeypatch):
    answer, statuses = stripe_fake.answer, [500, 409]

    def answer_badly(*arguments):
        if statuses:
            raise ApiError("Trouble.", status=statuses.pop(), type="api_error")
        return answer(*arguments)

    monkeypatch.setattr(stripe_fake, "answer", answer_badly)
    with pytest.raises(Unavailable):
        sale.press_pay()
    sale.press_pay()
    busy, spoiled, fresh = (each.idempotency_key for each in stripe_fake.requests)
    assert busy == spoiled != fresh


def test_expiry_waits_out_an_outage_and_books_what_was_paid_meanwhile(sale, runtime, stripe_fake):
    session = sale.press_pay()
    stripe_fake.down = True
    voiding.void(sale.seller, sale.id, "A mistake")
    work(runtime)
    stripe_fake.pay(session["id"])
    stripe_fake.down = False
    runtime.clock.advance(minutes=1)
    work(runtime)
    look_later(runtime, minutes=1)
    assert (sale.ledger, sale.standing.overpaid) == ([("stripe", 10000)], 10000)


def test_currencies_are_charged_and_booked_in_their_own_units(owner, runtime, stripe_fake):
    on_own_key(owner, stripe_fake)
    for total, currency, units in (("100", "JPY", 100), ("5.120", "KWD", 5120), ("500", "ISK", 50_000)):
        sale = Sale(owner, stripe_fake, total, currency)
        assert sale.pay()["amount_total"] == units
        hear(runtime, stripe_fake)
        assert sale.standing.balance == 0


def test_refusals_name_their_cause(sale, owner, stripe_fake):
    for total, currency, cause in (("0.49", "USD", "0.50 USD"), ("0.20", "EUR", "minimum"), ("5.124", "KWD", "steps")):
        with pytest.raises(Refusal, match=cause):
            Sale(owner, stripe_fake, total, currency).press_pay()
    stripe_fake.restrict(stripe_fake.all("account")[0]["id"])
    with pytest.raises(Conflict, match="Payment link unavailable"):
        sale.press_pay()
    assert "cannot currently make charges" in sale.notes


def test_withdrawing_everything_fails_until_stripe_has_done_it(sale, outsider, stripe_fake):
    session = sale.press_pay()
    links.withdraw_all(outsider)
    stripe_fake.down = True
    with pytest.raises(Unavailable):
        links.withdraw_all(sale.seller)
    assert session["status"] == "open"
    stripe_fake.down = False
    links.withdraw_all(sale.seller)
    assert session["status"] == "expired"
