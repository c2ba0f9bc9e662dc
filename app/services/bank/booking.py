"""Turns transfers into payments."""

from collections.abc import Sequence

from app.documents import formats
from app.domain.reconciliation import Allocation
from app.services import bulk_ledger
from app.services.bulk_ledger import Receipt
from app.services.context import Books
from app.services.ledger import Method
from app.services.records import look_of
from app.store import bulk
from app.store.tables.bank import ShareRow, TransferRow


def book_shares(books: Books, parts: Sequence[tuple[TransferRow, Allocation]]) -> None:
    """The client paid the gross, as with a card. What the banks kept is the seller's cost, and the note says so."""
    today, locale = books.today, look_of(books.business).locale
    receipts = [
        Receipt(part.invoice_id, part.amount + part.fee, min(row.booked_on, today), _note(row, part, locale))
        for row, part in parts
    ]
    payment_ids = bulk_ledger.book_all(books, receipts, Method.BANK_TRANSFER)
    common = {"account_id": books.account.id, "by_hand": False}
    shares = [
        common | {"payment_id": payment_id, "transfer_id": row.id, "amount": part.amount, "fee": part.fee}
        for payment_id, (row, part) in zip(payment_ids, parts, strict=True)
    ]
    bulk.insert_all(books.session, ShareRow, shares)


def _note(row: TransferRow, part: Allocation, locale: str) -> str:
    words = " · ".join(filter(None, (row.payer[:100], row.reference[:200])))
    note = f"From the bank statement: {words}" if words else "From the bank statement"
    if not part.fee:
        return note
    arrived, fee = (formats.money(each, row.currency, locale) for each in (part.amount, part.fee))
    return f"{arrived} arrived, after {fee} in bank fees or rounding. {note}"
