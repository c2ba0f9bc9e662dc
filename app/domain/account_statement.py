"""A client's account over a period: what they owed, what moved, and what they owe."""

from dataclasses import dataclass
from datetime import date

from app.domain.invoice import Look
from app.domain.party import Party
from app.domain.periods import Period


@dataclass(frozen=True)
class Posting:
    day: date
    invoice_id: str
    reference: str
    description: str
    amount: int
    """Positive where it raises what the client owes."""
    balance: int


@dataclass(frozen=True)
class Account:
    """In one currency. A negative balance is in the client's favour."""

    opening: int
    postings: tuple[Posting, ...]

    @property
    def closing(self) -> int:
        return self.postings[-1].balance if self.postings else self.opening


@dataclass(frozen=True)
class AccountStatement:
    seller: Party
    client: Party
    period: Period
    accounts: dict[str, Account]
    """By currency."""
    look: Look
    payment_instructions: str = ""
    iban: str = ""
