"""The one way in which an issued invoice's balance changes."""

from datetime import date
from enum import StrEnum

from app.domain.money import to_major
from app.services.cards import following
from app.services.context import Books
from app.services.records import standing_of
from app.store import invoices
from app.store.tables import InvoiceRow, PaymentRow


class Method(StrEnum):
    DEPOSIT = "deposit"
    BANK_TRANSFER = "bank_transfer"
    CASH = "cash"
    CHEQUE = "cheque"
    CARD = "card"
    OTHER = "other"
    CLIENT_CREDIT = "client_credit"
    """Always a pair: taken off an overpaid invoice, and put on another."""
    REFUND = "refund"
    """Handed back outside Stripe, so negative."""
    # Booked from what Stripe reports, never by hand.
    STRIPE = "stripe"
    STRIPE_REFUND = "stripe_refund"
    STRIPE_DISPUTE = "stripe_dispute"

    @property
    def is_stripes(self) -> bool:
        return self.startswith("stripe")


def book(
    books: Books,
    row: InvoiceRow,
    amount: int,
    paid_on: date,
    method: Method,
    reverses_id: str | None = None,
    note: str = "",
) -> PaymentRow:
    """Money in, or with a negative amount money out. It is never refused: the caller has decided that it moved."""
    payment = PaymentRow(
        account_id=row.account_id,
        invoice_id=row.id,
        amount=amount,
        currency=row.currency,
        paid_on=paid_on,
        method=method,
        note=note,
        reverses_id=reverses_id,
        created_at=books.now,
    )
    books.session.add(payment)
    restate(books, row)
    action = "payment.reversed" if reverses_id else "payment.recorded" if amount > 0 else "payment.returned"
    books.audit(row.id, action, amount=str(to_major(amount, row.currency)), currency=row.currency, method=method)
    return payment


def restate(books: Books, row: InvoiceRow) -> None:
    """Works the balance out again from its rows, and tells whatever depends on it."""
    row.paid, row.credited, row.written_off = invoices.settled(books.session, row.account_id, row.id)
    row.balance = standing_of(row, row.due_date or books.today).balance
    following.follow_invoice(books, row)
