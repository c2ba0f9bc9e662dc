"""Booking the deposit that a draft names, when it is issued."""

from datetime import date

from app.documents import formats
from app.domain.errors import InvalidInput
from app.services import ledger
from app.services.context import Books
from app.services.records import find, look_of
from app.store import settlements
from app.store.tables import InvoiceRow, PaymentRow


def book_deposit(books: Books, row: InvoiceRow, amount: int, paid_on: date) -> PaymentRow:
    """What a redraft carries is on the books already, so it is moved. Only the rest is new money."""
    link = settlements.redraft(books.session, row.account_id, invoice_id=row.id)
    carried = min(amount, link.carried) if link else 0
    if link and carried:
        voided = find(books, link.voided_id)
        _check_still_held(books, voided, row, carried)
        moved = ledger.transfer(books, voided, row, carried)
        if carried == amount:
            return moved
    return ledger.book(books, row, amount - carried, paid_on, ledger.Method.DEPOSIT)


def _check_still_held(books: Books, voided: InvoiceRow, row: InvoiceRow, carried: int) -> None:
    if voided.currency != row.currency:
        raise InvalidInput(
            "deposit",
            f"The deposit comes from {voided.number}, which was paid in {voided.currency}. "
            "Remove the deposit, and that money stays the client's credit.",
        )
    if voided.paid < carried:
        left = formats.money(max(0, voided.paid), voided.currency, look_of(books.business).locale)
        raise InvalidInput(
            "deposit",
            f"The deposit comes from {voided.number}, which now holds only {left}. Lower the deposit to that.",
        )
