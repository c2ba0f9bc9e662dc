"""What sellers and their clients do, and a journal of all that was acknowledged to them."""

import threading
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any
from urllib.parse import urlsplit

from benchmarks.soak.caller import Caller
from tests.support.stripe.fake import FakeStripe

_CLIENTS = "Acme", "Birch Ltd", "Cedar Inc"


@dataclass
class Journal:
    """Amounts are in cents, as they were asked for. Every write is retried until it is acknowledged."""

    invoices: dict[str, int] = field(default_factory=dict)
    numbers: dict[str, str] = field(default_factory=dict)
    payments: dict[str, tuple[str, int]] = field(default_factory=dict)
    credits: dict[str, tuple[str, str, int]] = field(default_factory=dict)
    mails: list[str] = field(default_factory=list)
    cards: dict[str, tuple[str, int]] = field(default_factory=dict)
    """By payment intent. Stripe has taken these, whether or not we were told."""
    unannounced: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)

    def counts(self) -> dict[str, int]:
        kinds = {"invoices": self.numbers, "payments": self.payments, "credit notes": self.credits}
        return {name: len(each) for name, each in (kinds | {"mails": self.mails, "card payments": self.cards}).items()}


@dataclass
class Seller:
    caller: Caller
    stripe: FakeStripe
    journal: Journal

    def keep_trading(self, stop: threading.Event) -> None:
        while not stop.is_set():
            try:
                self._sell()
            except Exception as error:
                self.journal.faults.append(f"{type(error).__name__}: {error}")
                return

    def _sell(self) -> None:
        chance, invoice = self.caller.chance, self._issue()
        steps = [self._mail, self._credit, self._pay_by_hand, self._pay_by_hand, self._read]
        for step in chance.sample(steps, chance.randint(3, len(steps))):
            step(invoice)
        if chance.random() < 0.7:
            self._pay_by_card(invoice)

    def _issue(self) -> dict[str, Any]:
        chance = self.caller.chance
        cents = chance.randint(20_000, 900_000)
        line = {"description": "Design", "quantity": "1", "rate": _dollars(cents)}
        invoice_id = self.caller.write("invoices", client=chance.choice(_CLIENTS), lines=[line])["id"]
        self.journal.invoices[invoice_id] = cents
        invoice = self.caller.write(f"invoices/{invoice_id}/mark-sent")
        self.journal.numbers[invoice_id] = invoice["number"]
        return invoice

    def _mail(self, invoice: dict[str, Any]) -> None:
        to = f"{invoice['client'].split()[0].lower()}@example.com"
        self.journal.mails.append(self.caller.write(f"invoices/{invoice['id']}/send", to=to)["id"])

    def _credit(self, invoice: dict[str, Any]) -> None:
        cents = self.caller.chance.randint(100, 4_000)
        note = self.caller.write(f"invoices/{invoice['id']}/credit-notes", amount=_dollars(cents), reason="Goodwill")
        self.journal.credits[note["id"]] = invoice["id"], note["number"], cents

    def _pay_by_hand(self, invoice: dict[str, Any]) -> None:
        cents = self.caller.chance.randint(100, 4_000)
        answer = self.caller.write(f"invoices/{invoice['id']}/payments", amount=_dollars(cents), method="cash")
        self.journal.payments[answer["payment"]["id"]] = invoice["id"], cents

    def _read(self, invoice: dict[str, Any]) -> None:
        self.caller.read(self.caller.chance.choice(["dashboard", "invoices", f"invoices/{invoice['id']}/pdf"]))
        self.caller.insist("GET", urlsplit(invoice["public_url"]).path)

    def _pay_by_card(self, invoice: dict[str, Any]) -> None:
        chance, page = self.caller.chance, urlsplit(invoice["public_url"]).path.removesuffix("/view")
        session_id = self.caller.insist("POST", f"{page}/pay").location.rpartition("/")[2]
        if chance.random() < 0.15:
            # A worker now races the client to withdraw the checkout.
            self._pay_by_hand(invoice)
        with self.stripe.turn:
            if self.stripe.get(session_id)["status"] != "open":
                return
            session, event = self.stripe.pay(session_id), self.stripe.last("checkout.session.completed")
        self.journal.cards[session["payment_intent"]] = invoice["id"], session["amount_total"]
        deliveries = chance.choice([0, 1, 3])
        if not deliveries:
            self.journal.unannounced.append(session_id)
        elif chance.random() < 0.3:
            self.caller.insist("GET", f"{page}/pay?returned=1")
        for _ in range(deliveries):
            self.caller.insist("POST", "/webhooks/stripe", *self.stripe.signed(event))


def _dollars(cents: int) -> str:
    return str(Decimal(cents).scaleb(-2))
