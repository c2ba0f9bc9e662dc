"""What the user decides about a transfer in the queue, and taking a decision back."""

from collections.abc import Sequence

from app.domain.errors import InvalidInput
from app.domain.roles import Duty
from app.services import payments
from app.services.bank import booking, following, prospects, splitting
from app.services.bank.splitting import Part
from app.services.bank.transfers import Transfer, find_transfer, present
from app.services.context import Actor, Books
from app.services.errors import Conflict, NotFound
from app.services.records import find
from app.store import bank
from app.store.tables.bank import ShareRow, State, TransferRow


def confirm(
    actor: Actor, transfer_id: str, parts: Sequence[Part], *, most_excess: int | None = 0, left: int | None = None
) -> Transfer:
    """Books the parts. Cash that they do not spend stays in the queue.

    The invoices may be overpaid by `most_excess` in all. With None there is no limit, and a last part without an
    amount takes all the rest. `left` is what the user saw as not yet booked, so that a second click books nothing.
    """
    with actor.writing(Duty.MONEY) as books:
        row, cash = _find_queued(books, transfer_id)
        if left not in (None, cash):
            raise Conflict("Part of this transfer was booked or reversed after you opened it. Look at it again.")
        allocations = splitting.allocate(books, row.currency, cash, parts, most_excess)
        booking.book_shares(books, [(row, each) for each in allocations])
        rest = cash - sum(each.amount for each in allocations)
        return _settle(books, row, rest, "You confirmed it.")


def link_payment(actor: Actor, transfer_id: str, payment_id: str) -> Transfer:
    """The transfer is a payment that was recorded by hand, so nothing is booked."""
    with actor.writing(Duty.MONEY) as books:
        row, cash = _find_queued(books, transfer_id)
        found = prospects.hand_payment(books, row.booked_on, payment_id)
        if found is None:
            raise NotFound("payment recorded by hand, within a month of the transfer and not yet tied to another")
        _, amount, currency = found
        if currency != row.currency:
            raise InvalidInput("payment_id", f"That payment is in {currency}, and the transfer in {row.currency}.")
        if 10 * cash < 9 * amount:
            raise InvalidInput("payment_id", "That payment is larger than the transfer, by more than a bank's fee.")
        spent = min(cash, amount)
        books.session.add(
            ShareRow(
                payment_id=payment_id,
                account_id=row.account_id,
                transfer_id=row.id,
                amount=spent,
                fee=amount - spent,
                by_hand=True,
            )
        )
        return _settle(books, row, cash - spent, "You had already recorded it, so nothing was booked again.")


def ignore(actor: Actor, transfer_id: str) -> Transfer:
    with actor.writing(Duty.MONEY) as books:
        row = find_transfer(books, transfer_id)
        if row.state != State.IGNORED:
            _find_queued(books, transfer_id)
            row.state, row.reason = State.IGNORED, "You set it aside as not a client payment."
            books.audit(row.id, "transfer.ignored")
        return present(books, [row])[row.id]


def undo(actor: Actor, transfer_id: str) -> Transfer:
    """Back to the queue, where only the user can match it again."""
    with actor.writing(Duty.MONEY) as books:
        row = find_transfer(books, transfer_id)
        if row.state == State.DEBIT:
            raise Conflict("This is money that went out, so it cannot pay an invoice.")
        if row.state in (State.IGNORED, State.PAYOUT):
            following.requeue(books, row, "You brought it back to the queue.")
        elif shares := bank.shares(books.session, books.account.id, [row.id]):
            for share in shares:
                if not share.by_hand:
                    payments.reverse_payment(actor, share.invoice_id, share.payment_id)
                following.payment_reversed(books, share.payment_id)
            following.requeue(books, row, "You undid its match.")
        return present(books, [row])[row.id]


def _find_queued(books: Books, transfer_id: str) -> tuple[TransferRow, int]:
    """With the cash that is not yet on an invoice."""
    row = find_transfer(books, transfer_id)
    if row.state != State.QUEUED:
        raise Conflict("This transfer is not in the queue. It may have been settled a moment ago.")
    return row, row.amount - sum(each.amount for each in bank.shares(books.session, row.account_id, [row.id]))


def _settle(books: Books, row: TransferRow, rest: int, reason: str) -> Transfer:
    row.state, row.reason = (State.QUEUED, "Part of it is settled.") if rest else (State.MATCHED, reason)
    shares = bank.shares(books.session, row.account_id, [row.id])
    clients = {find(books, share.invoice_id).client_id for share in shares}
    row.payer_client_id = clients.pop() if len(clients) == 1 else None
    books.audit(row.id, "transfer.confirmed")
    return present(books, [row])[row.id]
