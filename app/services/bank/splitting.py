"""Checks how the user spreads a transfer over invoices."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from app.documents import formats
from app.domain.errors import InvalidInput, check_text
from app.domain.money import check_amount, to_minor
from app.domain.reconciliation import Allocation
from app.services.context import Books
from app.services.records import look_of
from app.store import bank, invoices
from app.store.tables import InvoiceRow

MAX_PARTS = 100


@dataclass(frozen=True)
class Part:
    """Figures are as typed, in major units."""

    invoice: str
    """Its id or its number."""
    amount: Decimal | None = None
    """None for what is due on it, as far as the transfer goes."""
    fee: Decimal = Decimal(0)


def allocate(
    books: Books, currency: str, cash: int, parts: Sequence[Part], most_excess: int | None
) -> list[Allocation]:
    if not 1 <= len(parts) <= MAX_PARTS:
        raise InvalidInput("parts.0.invoice", f"Name at least one invoice, and at most {MAX_PARTS}.")
    allocations: dict[str, Allocation] = {}
    excess = 0
    for index, part in enumerate(parts):
        try:
            row = _payable(books, part.invoice, currency)
            if row.id in allocations:
                raise InvalidInput("invoice", f"{row.number} is named twice.")
            takes_rest = most_excess is None and index == len(parts) - 1
            allocations[row.id] = allocation = _allocation(books, row, part, cash, takes_rest=takes_rest)
            cash -= allocation.amount
            excess += max(0, allocation.amount - _due(row))
            if most_excess is not None and excess > most_excess:
                due = _money(books, _due(row), currency)
                raise InvalidInput("amount", f"{row.number} has {due} due. Book less, or allow an overpayment.")
        except InvalidInput as error:
            raise InvalidInput(f"parts.{index}.{error.field}", str(error)) from None
    return list(allocations.values())


def _payable(books: Books, name: str, currency: str) -> InvoiceRow:
    check_text("invoice", name, 100)
    scope = books.session, books.account.id
    row = invoices.get(*scope, name) or bank.numbered(*scope, name.strip())
    if row is None or row.number is None:
        raise InvalidInput("invoice", f"You have issued no invoice “{name}”.")
    if row.voided_at is not None:
        raise InvalidInput("invoice", f"{row.number} is void, so no payment can be recorded on it.")
    if row.currency != currency:
        advice = "Record what it is worth on the invoice's own page, and set this transfer aside."
        raise InvalidInput("invoice", f"{row.number} is in {row.currency}, and the transfer in {currency}. {advice}")
    return row


def _allocation(books: Books, row: InvoiceRow, part: Part, cash: int, *, takes_rest: bool) -> Allocation:
    due = _due(row)
    fee = to_minor(part.fee, row.currency, "fee")
    if part.amount is not None:
        amount = to_minor(part.amount, row.currency)
    else:
        amount = cash if takes_rest or not due else min(cash, due - fee)
    if amount > cash or not cash:
        raise InvalidInput(
            "amount", f"Only {_money(books, cash, row.currency)} of the transfer is left for {row.number}."
        )
    if fee < 0 or (fee and not fee < amount + fee <= due):
        raise InvalidInput("fee", f"A fee can only make up what the transfer leaves unpaid on {row.number}.")
    if amount <= 0:
        raise InvalidInput("amount", "An amount must be above zero.")
    check_amount("amount", row.paid + amount + fee)
    return Allocation(row.id, amount, fee)


def _money(books: Books, amount: int, currency: str) -> str:
    return formats.money(amount, currency, look_of(books.business).locale)


def _due(row: InvoiceRow) -> int:
    """Money that comes after a write-off takes that back."""
    return max(0, row.balance + row.written_off)
