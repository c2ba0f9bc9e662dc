"""What goes into matching, and what comes out."""

from dataclasses import dataclass
from datetime import date


@dataclass(frozen=True)
class Receivable:
    id: str
    number: str
    client_id: str
    client_name: str
    currency: str
    total: int
    balance: int
    """0 once settled or void."""
    invoice_date: date


@dataclass(frozen=True)
class Incoming:
    booked_on: date
    amount: int
    currency: str
    reference: str
    payer: str


@dataclass(frozen=True)
class Allocation:
    invoice_id: str
    amount: int
    """The cash put on the invoice."""
    fee: int = 0
    """The shortfall that is forgiven."""


@dataclass(frozen=True)
class Match:
    allocations: tuple[Allocation, ...]
    reason: str


@dataclass(frozen=True)
class Verdict:
    certain: Match | None = None
    suggestions: tuple[Match, ...] = ()
    """The best first; empty when the match is certain."""
    payout: bool = False
    """A card processor paying out money that is already on the invoices."""
