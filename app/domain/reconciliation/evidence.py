"""What is known about one transfer, and the leads drawn from it."""

from collections.abc import Sequence
from dataclasses import dataclass

from app.domain.reconciliation.balances import Balances
from app.domain.reconciliation.model import Incoming, Match, Receivable
from app.domain.reconciliation.payers import Payer


@dataclass(frozen=True)
class Lead:
    match: Match
    certain: bool = False
    """Booked unless another lead is as certain."""


@dataclass(frozen=True)
class Evidence:
    incoming: Incoming
    text: str
    """The reference without case or accents."""
    payer: Payer
    balances: Balances

    def is_payers(self, invoice: Receivable) -> bool:
        return invoice.client_id in self.payer.clients

    def existed(self, invoice: Receivable) -> bool:
        return invoice.invoice_date <= self.incoming.booked_on

    def payers_owing(self) -> list[Receivable]:
        """The payer's open invoices for just this amount."""
        owing = (self.balances.owing(self.incoming, client) for client in sorted(self.payer.clients))
        return [invoice for invoices in owing for invoice in invoices]

    def lead(self, invoices: Sequence[Receivable], reason: str, certain: bool = False, fee: bool = False) -> Lead:
        if not all(map(self.existed, invoices)):
            reason, certain = f"{reason} The money came before the invoice date.", False
        forgive = fee or self.balances.settles(invoices, self.incoming)
        return Lead(Match(self.balances.spread(invoices, self.incoming, forgive), reason), certain)


def numbers(invoices: Sequence[Receivable]) -> str:
    *others, last = (invoice.number for invoice in invoices)
    return f"{', '.join(others)} and {last}" if others else last
