"""Keeps a transfer in step with the payments that account for it."""

from app.services.context import Books
from app.store import bank
from app.store.tables.bank import State, TransferRow


def payment_reversed(books: Books, payment_id: str) -> None:
    """That part of its transfer returns to the queue. The other parts of a split stay booked."""
    share = bank.share(books.session, books.account.id, payment_id)
    if share and (row := bank.get(books.session, TransferRow, books.account.id, share.transfer_id)):
        books.session.delete(share)
        requeue(books, row, "Its payment was reversed on the invoice.")


def requeue(books: Books, row: TransferRow, reason: str) -> None:
    if row.state != State.QUEUED:
        books.audit(row.id, "transfer.requeued")
    row.state, row.reason, row.payer_client_id = State.QUEUED, reason, None
