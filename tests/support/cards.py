"""An invoice at Stripe, as its seller and its client handle it."""

from decimal import Decimal

from app.jobs import cards as card_jobs
from app.services import outbox, payments
from app.services.cards import events, offers, paying
from app.services.records import find, get_invoice
from tests.services.steps import issued
from tests.support.builders import bill, draft, line


class Sale:
    def __init__(self, seller, stripe_fake, total="100", currency="USD"):
        self.seller, self.fake = seller, stripe_fake
        record = issued(seller, draft(bill(line(total), currency=currency)))
        self.id, self.token = record.id, record.public_url.split("/")[-2]

    def press_pay(self):
        """The session that the client is sent to."""
        return self.fake.get(paying.start_checkout(self.seller.runtime, self.token).rpartition("/")[2])

    def pay(self, **how):
        return self.fake.pay(self.press_pay()["id"], **how)

    def receive_cash(self, amount):
        payments.record_payment(self.seller, self.id, Decimal(amount), None, payments.Method.CASH)

    @property
    def standing(self):
        return get_invoice(self.seller, self.id).standing

    @property
    def ledger(self):
        return [(each.method, each.amount) for each in payments.list_payments(self.seller, self.id)]

    @property
    def offer(self):
        with self.seller.reading() as books:
            return offers.offer_of(books, find(books, self.id))

    @property
    def notes(self):
        with self.seller.reading() as books:
            return " ".join(note.text for note in offers.card_notes(books, find(books, self.id)))


def hear(runtime, stripe_fake, these=None):
    """Delivers events, by default those not yet delivered."""
    for event in stripe_fake.undelivered() if these is None else these:
        body, headers = stripe_fake.signed(event)
        events.receive(runtime, body, headers["Stripe-Signature"])


def work(runtime):
    while outbox.work_off(runtime, card_jobs.HANDLERS):
        pass


def look_later(runtime, **span):
    """Lets time pass, and runs the periodic check."""
    runtime.clock.advance(**span)
    outbox.run_routines(runtime, card_jobs.ROUTINES)
    work(runtime)
