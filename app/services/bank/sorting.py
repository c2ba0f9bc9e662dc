"""Decides what each new row of a statement is, and what to book for it."""

from datetime import date

from app.domain.money import to_major
from app.domain.reconciliation import Allocation, Incoming
from app.services.bank import sifting
from app.services.bank.prospects import Prospects
from app.services.context import Books
from app.store.columns import new_id
from app.store.tables.bank import State, TransferRow

_PAYOUT = "A card payout. The card payments in it are already on their invoices."
_TWIN = "An earlier statement has this amount on this day, in other words. If it is the same money, set this one aside."
_RECORDED = "This looks like a payment that you already recorded."
_REVERSAL = "The bank marks this as the reversal of an earlier entry."
_FUTURE = "The statement dates this in the future."


def sort_out(
    books: Books, import_id: str, fresh: list[sifting.Fresh]
) -> tuple[list[TransferRow], list[tuple[TransferRow, Allocation]]]:
    rows = [_transfer(books, import_id, each) for each in fresh]
    money_in = [row for row in rows if row.state == State.QUEUED]
    if not money_in:
        return rows, []
    prospects, today = Prospects(books, [row.booked_on for row in money_in]), books.today
    return rows, [(row, part) for row in money_in for part in _decide(row, prospects, today)]


def _decide(row: TransferRow, prospects: Prospects, today: date) -> tuple[Allocation, ...]:
    """Sets the row's state, and gives what to book."""
    incoming = Incoming(row.booked_on, row.amount, row.currency, row.reference, row.payer)
    verdict = prospects.matcher.match(incoming)
    if verdict.payout:
        row.state, row.reason = State.PAYOUT, _PAYOUT
    elif row.booked_on > today:
        row.reason = _FUTURE
    elif verdict.certain and not row.reason:
        if not prospects.recorded_already(incoming, verdict.certain):
            row.state, row.reason = State.MATCHED, verdict.certain.reason
            prospects.matcher.book(verdict.certain.allocations)
            return verdict.certain.allocations
        row.reason = _RECORDED
    return ()


def _transfer(books: Books, import_id: str, fresh: sifting.Fresh) -> TransferRow:
    row = fresh.transaction
    return TransferRow(
        id=new_id(),
        account_id=books.account.id,
        import_id=import_id,
        booked_on=row.booked_on,
        amount=row.amount,
        currency=row.currency,
        payer=row.payer,
        reference=row.reference,
        bank_id=row.bank_id,
        bank_account=row.bank_account,
        state=State.QUEUED if row.amount > 0 else State.DEBIT,
        reason=_REVERSAL if row.reversal else _TWIN if fresh.has_twin and row.amount > 0 else "",
    )


def warnings(transfers: list[TransferRow]) -> list[str]:
    """Debits are out of sight, but one of these may unmake a payment."""
    return [
        f"On {row.booked_on} the bank took back {to_major(-row.amount, row.currency)} {row.currency}. "
        "If that was a client's payment, undo its match."
        for row in transfers
        if row.amount < 0 and row.reason == _REVERSAL
    ]
