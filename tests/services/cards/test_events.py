import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from app.services import payments, voiding
from app.services.cards import events
from app.services.cards.offers import State
from app.services.mail import receipts
from tests.services.steps import at_once
from tests.support.cards import Sale, hear
from tests.support.stripe.builders import connected


@pytest.fixture
def overrides(stripe_fake):
    return stripe_fake.settings


@pytest.fixture
def sale(owner, stripe_fake):
    connected(owner, stripe_fake)
    return Sale(owner, stripe_fake)


@pytest.fixture
def told(monkeypatch):
    subjects = []
    monkeypatch.setattr(receipts, "acknowledge", lambda books, row, payment: subjects.append("Receipt"))
    monkeypatch.setattr(receipts, "alert_seller", lambda books, row, subject, text: subjects.append(subject))
    return subjects


def test_each_step_of_a_payments_life_is_booked_and_told_once(sale, runtime, stripe_fake, told):
    def paid_after(*step):
        fresh = stripe_fake.undelivered()
        hear(runtime, stripe_fake, fresh + fresh)
        return sale.standing.paid

    assert paid_after(stripe_fake.fail(sale.pay(delayed=True)["id"])) == 0
    session = sale.pay(delayed=True)["id"]
    assert (paid_after(), sale.offer.state) == (0, State.PROCESSING)
    assert paid_after(stripe_fake.settle(session)) == 10000
    assert paid_after(refund := stripe_fake.refund(session, 2500)) == 7500
    assert paid_after(stripe_fake.set_refund(refund["id"], "failed")) == 10000
    assert paid_after(dispute := stripe_fake.dispute(session, withdraw=False)) == 10000
    assert paid_after(stripe_fake.withdraw(dispute["id"])) == 0
    assert "disputes 100.00 USD" in sale.notes
    assert paid_after(stripe_fake.lose(dispute["id"])) == 0
    assert paid_after(stripe_fake.win(dispute["id"])) == 10000
    assert [subject.partition(":")[0] for subject in told] == [
        "A payment failed",
        "Receipt",
        "A refund failed",
        "A payment is questioned",
        "A payment is disputed",
        "A dispute was lost",
        "A dispute was won",
    ]


@pytest.mark.parametrize("examples", [10, pytest.param(150, marks=pytest.mark.exhaustive)])
def test_the_order_and_repeats_of_events_never_change_the_balance(owner, runtime, stripe_fake, clock, examples):
    connected(owner, stripe_fake)

    @settings(max_examples=examples, suppress_health_check=list(HealthCheck))
    @given(st.data(), st.sampled_from(["open", "won", "lost"]), st.sampled_from([0, 60]))
    def check(data, verdict, seconds_apart):
        sale = Sale(owner, stripe_fake)
        session = sale.pay(delayed=True)["id"]
        stripe_fake.settle(session)
        stripe_fake.refund(session, 1000)
        failing, dispute = stripe_fake.refund(session, 2500, "pending"), stripe_fake.dispute(session, 4000)
        clock.advance(seconds=seconds_apart)
        stripe_fake.set_refund(failing["id"], "failed")
        {"won": stripe_fake.win, "lost": stripe_fake.lose, "open": stripe_fake.get}[verdict](dispute["id"])
        sent = [each for each in stripe_fake.undelivered() if each["type"] in events.EVENT_TYPES]
        # Stripe can also tell of one change twice, under two ids.
        twins = [each | {"id": f"{each['id']}b"} for each in sent[::4]]
        hear(runtime, stripe_fake, data.draw(st.permutations(sent + twins + sent[:2])))

        assert sale.standing.paid == (9000 if verdict == "won" else 5000)
        assert sale.ledger.count(("stripe", 10000)) == 1

    check()


@pytest.mark.both_databases
def test_a_refund_may_come_before_its_payment_or_with_it(sale, runtime, stripe_fake):
    session = sale.pay()["id"]
    early, racing = (stripe_fake.refund(session, units) and stripe_fake.last("refund.created") for units in (100, 200))
    hear(runtime, stripe_fake, [early])
    assert (sale.ledger, sale.notes) == ([], "")
    both = racing, stripe_fake.last("checkout.session.completed")
    at_once([lambda event=event: hear(runtime, stripe_fake, [event]) for event in both])
    assert sorted(sale.ledger) == [("stripe", 10000), ("stripe_refund", -200), ("stripe_refund", -100)]


def test_a_bank_that_takes_more_than_was_paid_does_not_raise_the_clients_debt(sale, runtime, stripe_fake):
    session = sale.pay()["id"]
    stripe_fake.refund(session, 3000)
    stripe_fake.dispute(session, 10300)
    hear(runtime, stripe_fake)
    assert sale.standing.balance == 10000
    assert "disputes 103.00 USD" in sale.notes


def test_money_for_a_paid_or_void_invoice_is_booked_and_flagged(owner, runtime, stripe_fake):
    connected(owner, stripe_fake)
    for close in (payments.mark_paid, lambda *which: voiding.void(*which, "A mistake")):
        sale = Sale(owner, stripe_fake)
        session = sale.press_pay()["id"]
        close(owner, sale.id)
        stripe_fake.pay(session)
        hear(runtime, stripe_fake)
        assert sale.standing.overpaid == 10000
        stripe_fake.refund(session)
        hear(runtime, stripe_fake)
        assert sale.standing.overpaid == 0


def test_a_wrong_amount_or_currency_is_kept_and_flagged_but_not_booked(owner, runtime, stripe_fake, told):
    connected(owner, stripe_fake)
    for wrong, figure in (({"amount_total": 9900}, "99.00 USD"), ({"currency": "jpy"}, "10,000 JPY")):
        sale = Sale(owner, stripe_fake)
        session = sale.press_pay()
        session |= wrong
        stripe_fake.refund(stripe_fake.pay(session["id"])["id"], 500)
        hear(runtime, stripe_fake)
        assert sale.ledger == []
        assert f"Stripe received {figure}" in sale.notes
        assert "matches no booked payment" in sale.notes
    assert [subject.partition(":")[0] for subject in told] == [
        "A payment does not match",
        "A refund does not match",
    ] * 2


def test_a_refund_in_another_currency_is_flagged_but_not_booked(sale, runtime, stripe_fake):
    stripe_fake.refund(sale.pay()["id"], 900)
    stripe_fake.last("refund.created")["data"]["object"]["currency"] = "eur"
    hear(runtime, stripe_fake)
    assert sale.ledger == [("stripe", 10000)]
    assert "refund of 9.00 EUR" in sale.notes


def test_deauthorisation_stops_new_checkouts_but_not_the_booking_of_an_earlier_one(sale, runtime, stripe_fake):
    sale.pay()
    hear(runtime, stripe_fake, [stripe_fake.deauthorize(stripe_fake.all("account")[0]["id"])])
    assert sale.offer.state == State.NO_MERCHANT
    hear(runtime, stripe_fake)
    assert sale.ledger == [("stripe", 10000)]


def test_only_our_own_accounts_events_reach_the_plans(runtime, stripe_fake, monkeypatch):
    heard = []
    monkeypatch.setattr(
        events.subscription_events, "note_event", lambda runtime, kind, found: heard.append(found["id"])
    )
    for name, account in (("ours", None), ("a sellers", "acct_seller")):
        stripe_fake.emit("customer.subscription.updated", {"id": name}, account)
        stripe_fake.emit("checkout.session.completed", {"id": name, "mode": "subscription"}, account)
    hear(runtime, stripe_fake)
    assert heard == ["ours", "ours"]
