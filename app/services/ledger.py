"""The one way in which an issued invoice's balance changes."""

from collections import Counter
from datetime import date
from enum import StrEnum

from app.domain.money import to_major
from app.domain.status import Status
from app.services.cards import following
from app.services.context import Books
from app.services.records import standing_of
from app.services.reminders import following as reminders
from app.services.webhooks.events import Event, announce
from app.store import invoices, settlements
from app.store.columns import new_id
from app.store.tables import InvoiceRow, PaymentRow
from app.store.tables.corrections import WriteOffRow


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
    *,
    transfer_id: str | None = None,
    other: str = "",
) -> PaymentRow:
    """Money in, or with a negative amount money out. It is never refused: the caller has decided that it moved.

    `other` is the number of the invoice at the other end of a transfer.
    """
    payment = PaymentRow(
        account_id=row.account_id,
        invoice_id=row.id,
        amount=amount,
        currency=row.currency,
        paid_on=paid_on,
        method=method,
        note=note,
        reverses_id=reverses_id,
        transfer_id=transfer_id,
        created_at=books.now,
    )
    books.session.add(payment)
    about = {"other": other} if other else {}
    action = "payment.reversed" if reverses_id else "payment.recorded" if amount > 0 else "payment.returned"
    books.audit(row.id, action, **_in_figures(row, amount), method=method, **about)
    restate(books, row, paid_on)
    if row.voided_at and row.paid < 0 and amount < 0:
        _recall(books, row)
    return payment


def transfer(books: Books, source: InvoiceRow, target: InvoiceRow, amount: int) -> PaymentRow:
    """Moves money between two invoices of one currency. Returns the target's half."""
    day, method, pair = books.today, Method.CLIENT_CREDIT, new_id()
    arrived = book(books, target, amount, day, method, transfer_id=pair, other=source.number or "")
    book(books, source, -amount, day, method, transfer_id=pair, other=target.number or "")
    return arrived


def book_write_off(books: Books, row: InvoiceRow, amount: int, day: date, reason: str, action: str) -> None:
    """A negative amount takes one back. The caller restates the invoice."""
    books.session.add(
        WriteOffRow(
            account_id=row.account_id,
            invoice_id=row.id,
            amount=amount,
            currency=row.currency,
            written_on=day,
            reason=reason,
            created_at=books.now,
        )
    )
    books.audit(row.id, action, **_in_figures(row, abs(amount)), reason=reason)


def restate(books: Books, row: InvoiceRow, as_of: date | None = None) -> None:
    """Works the balance out again from its rows, and tells whatever depends on it. `as_of` dates the change."""
    was_paid = _is_paid(books, row)
    row.paid, row.credited, row.written_off = invoices.settled(books.session, row.account_id, row.id)
    if row.written_off:
        _adjust_write_off(books, row, as_of or books.today)
    row.balance = standing_of(row, row.due_date or books.today).balance
    following.follow_invoice(books, row)
    reminders.follow_invoice(books, row)
    if _is_paid(books, row) and not was_paid:
        announce(books, Event.PAID, row)


def _is_paid(books: Books, row: InvoiceRow) -> bool:
    return standing_of(row, row.due_date or books.today).status(books.today) is Status.PAID


def _adjust_write_off(books: Books, row: InvoiceRow, day: date) -> None:
    """While a write-off stands it is exactly what is unpaid, so such an invoice is neither due nor overpaid."""
    unpaid = 0 if row.voided_at else max(0, row.total - row.paid - row.credited)
    if change := unpaid - row.written_off:
        # Never before the write-off itself, or a report as of that day would release what was not yet written off.
        day = max(day, *(each.written_on for each in settlements.write_offs(books.session, row.account_id, row.id)))
        action = "invoice.write_off_raised" if change > 0 else "invoice.write_off_released"
        book_write_off(books, row, change, day, "", action)
        row.written_off = unpaid


def _recall(books: Books, row: InvoiceRow) -> None:
    """Stripe took back money that a void invoice had passed on. The debt belongs where that money went."""
    passed_on: Counter[InvoiceRow] = Counter()
    for half, other in settlements.other_halves(books.session, row.account_id, row.id):
        passed_on[other] += half.amount
    for other, amount in reversed(passed_on.items()):
        if (share := min(amount, -row.paid)) > 0:
            transfer(books, other, row, share)


def _in_figures(row: InvoiceRow, amount: int) -> dict[str, str]:
    return {"amount": str(to_major(amount, row.currency)), "currency": row.currency}
