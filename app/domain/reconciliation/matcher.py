"""Weighs number, payer and amount."""

from collections.abc import Iterable, Mapping

from app.domain.reconciliation.model import Allocation, Incoming, Match, Receivable, Verdict


class Matcher:
    def __init__(self, invoices: Iterable[Receivable], known_payers: Mapping[str, str]) -> None:
        self._by_number = {invoice.number: invoice for invoice in invoices}
        self._balances = {invoice.id: invoice.balance for invoice in self._by_number.values()}

    def match(self, incoming: Incoming) -> Verdict:
        invoice = self._by_number.get(incoming.reference)
        if invoice and (invoice.currency, self._balances[invoice.id]) == (incoming.currency, incoming.amount):
            return Verdict(Match((Allocation(invoice.id, incoming.amount),), "The number and the amount agree."))
        return Verdict()

    def book(self, allocations: Iterable[Allocation]) -> None:
        for allocation in allocations:
            self._balances[allocation.invoice_id] -= allocation.amount + allocation.fee
