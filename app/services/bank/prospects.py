"""What a transfer could be: a payment of some invoice, or one that was already recorded by hand."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from app.domain.reconciliation import Incoming, Match, Matcher, Receivable, payer_key
from app.services.context import Books
from app.services.ledger import Method
from app.store import bank

# People record a payment when they notice it, or when it is promised.
NEAR = timedelta(days=31)
_BY_HAND = (Method.BANK_TRANSFER, Method.OTHER, Method.CHEQUE, Method.CASH, Method.DEPOSIT)
_MOST_SHOWN = 3


@dataclass(frozen=True)
class HandPayment:
    id: str
    invoice: Receivable
    amount: int
    paid_on: date

    def could_be(self, cash: int) -> bool:
        """The books may hold the gross, and the statement what was left after a fee."""
        return 90 * self.amount <= 100 * cash <= 101 * self.amount


class Prospects:
    """For transfers on the given days. It makes three queries, however many those are."""

    def __init__(self, books: Books, days: Collection[date]) -> None:
        self.invoices = {each.id: each for each in receivables(bank.issued(books.session, books.account.id))}
        self._payers = _known_payers(books)
        self.matcher = Matcher(self.invoices.values(), self._payers)
        self._by_invoice: defaultdict[str, list[HandPayment]] = defaultdict(list)
        self._by_amount: defaultdict[tuple[str, int], list[HandPayment]] = defaultdict(list)
        self._by_client: defaultdict[tuple[str, str, int], list[HandPayment]] = defaultdict(list)
        for row in bank.unclaimed_payments(books.session, books.account.id, _BY_HAND, *window(days)):
            payment = HandPayment(row.id, self.invoices[row.invoice_id], row.amount, row.paid_on)
            self._by_invoice[row.invoice_id].append(payment)
            self._by_amount[row.currency, row.amount].append(payment)
            self._by_client[payment.invoice.client_id, row.currency, row.amount].append(payment)

    def recorded_already(self, incoming: Incoming, match: Match) -> list[HandPayment]:
        """Payments that booking this match might repeat."""
        found: list[HandPayment] = []
        for part in match.allocations:
            invoice = self.invoices[part.invoice_id]
            on_invoice = _nearest(self._by_invoice.get(invoice.id, []), incoming.booked_on)
            # A deposit cannot be a transfer that came after the invoice and clears all that is left.
            if part.amount + part.fee == invoice.balance:
                on_invoice = [each for each in on_invoice if each.paid_on > invoice.invoice_date]
            found += [each for each in on_invoice if each.could_be(part.amount) or each.could_be(incoming.amount)]
            if not _quotes(incoming, invoice):
                same = self._by_client.get((invoice.client_id, incoming.currency, incoming.amount), [])
                found += _nearest(same, incoming.booked_on)
        return found

    def alike(self, incoming: Incoming, matches: Collection[Match]) -> list[HandPayment]:
        """What to offer in the queue, the likeliest first."""
        found = [each for match in matches for each in self.recorded_already(incoming, match)]
        found += _nearest(self._by_amount.get((incoming.currency, incoming.amount), []), incoming.booked_on)
        for invoice_id, payments in self._by_invoice.items():
            invoice = self.invoices[invoice_id]
            if invoice.currency == incoming.currency and self._points_at(incoming, invoice):
                found += [
                    each for each in _nearest(payments, incoming.booked_on) if 9 * each.amount <= 10 * incoming.amount
                ]
        ranked = sorted(dict.fromkeys(found), key=lambda each: not self._points_at(incoming, each.invoice))
        return ranked[:_MOST_SHOWN]

    def _points_at(self, incoming: Incoming, invoice: Receivable) -> bool:
        payer = payer_key(incoming.payer)
        is_client = payer == payer_key(invoice.client_name) or self._payers.get(payer) == invoice.client_id
        return is_client or _quotes(incoming, invoice)


def receivables(rows: Iterable[Sequence[Any]]) -> list[Receivable]:
    """Those of a deleted client still belong together."""
    return [
        Receivable(invoice_id, number, client_id or f"named {name}", name, *figures)
        for invoice_id, number, client_id, name, *figures in rows
    ]


def window(days: Collection[date]) -> tuple[date, date]:
    return max(min(days), date.min + NEAR) - NEAR, min(max(days), date.max - NEAR) + NEAR


def hand_payment(books: Books, day: date, payment_id: str) -> tuple[str, int, str] | None:
    """Its invoice, amount and currency, if a transfer of that day can still claim it."""
    rows = bank.unclaimed_payments(books.session, books.account.id, _BY_HAND, *window([day]))
    return next(((row.invoice_id, row.amount, row.currency) for row in rows if row.id == payment_id), None)


def _nearest(payments: list[HandPayment], day: date) -> list[HandPayment]:
    """`payments` is in order of date."""
    middle = bisect_left(payments, day, key=lambda each: each.paid_on)
    around = payments[max(0, middle - _MOST_SHOWN) : middle + _MOST_SHOWN]
    return sorted(
        (each for each in around if abs(each.paid_on - day) <= NEAR), key=lambda each: abs(each.paid_on - day)
    )


def _quotes(incoming: Incoming, invoice: Receivable) -> bool:
    _, number, after = incoming.reference.upper().partition(invoice.number.upper())
    return bool(number) and not after[:1].isdigit()


def _known_payers(books: Books) -> dict[str, str]:
    """A name that has paid for two clients, such as an agent's, says nothing."""
    clients: defaultdict[str, set[str]] = defaultdict(set)
    for row in bank.confirmed_payers(books.session, books.account.id):
        clients[payer_key(row.payer)].add(row.payer_client_id)
    return {key: ids.pop() for key, ids in clients.items() if key and len(ids) == 1}
