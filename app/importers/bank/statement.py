"""What reading a bank statement gives, whatever its format."""

from dataclasses import dataclass
from datetime import date

from app.importers.errors import Unreadable as Unreadable


@dataclass(frozen=True, slots=True)
class Transaction:
    """A settled row. `amount` is in minor units, negative for a debit, whose `payer` is the party that was paid."""

    booked_on: date
    amount: int
    currency: str
    reference: str = ""
    payer: str = ""
    # Not always unique: Wise gives a fee the id of its transfer.
    bank_id: str = ""
    bank_account: str = ""
    place: str = ""
    # The bank took an earlier entry back, so a credit that is a reversal is no client's payment.
    reversal: bool = False


@dataclass(frozen=True, slots=True)
class BankStatement:
    """`pending` counts the rows that have not settled, declined ones included."""

    transactions: tuple[Transaction, ...] = ()
    unreadable: tuple[Unreadable, ...] = ()
    pending: int = 0
    warnings: tuple[str, ...] = ()
    layout: str = ""


@dataclass(frozen=True, slots=True)
class Columns:
    """The user's own mapping, as indexes from 0. Store `asdict(columns)`; restore with `Columns(**stored)`."""

    date: int
    amount: int | None = None
    paid_in: int | None = None
    paid_out: int | None = None
    currency: int | None = None
    reference: int | None = None
    payer: int | None = None
    day_first: bool | None = None
