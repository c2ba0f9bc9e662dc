"""Money received against an invoice."""

from dataclasses import dataclass
from datetime import date
from enum import StrEnum

from app.domain.errors import InvalidInput
from app.domain.money import to_major
from app.domain.terms import check_date
from app.services.context import Actor, Books
from app.services.errors import NotFound
from app.services.records import InvoiceRecord, find, find_issued, record_of
from app.store import invoices
from app.store.tables import InvoiceRow, PaymentRow


class Method(StrEnum):
    DEPOSIT = "deposit"
    OTHER = "other"


@dataclass(frozen=True)
class Payment:
    id: str
    amount: int
    paid_on: date
    method: Method
    reversed: bool


def list_payments(actor: Actor, invoice_id: str) -> list[Payment]:
    with actor.reading() as books:
        rows = invoices.payments(books.session, books.account.id, find(books, invoice_id).id)
        reversed_ids = {row.reverses_id for row in rows}
        return [
            Payment(row.id, row.amount, row.paid_on, Method(row.method), row.id in reversed_ids)
            for row in rows
            if row.reverses_id is None
        ]


def mark_paid(actor: Actor, invoice_id: str, paid_on: date | None = None) -> InvoiceRecord:
    """Settles the balance. With none left, it changes nothing."""
    with actor.writing() as books:
        row = find_issued(books, invoice_id)
        check_date("paid_on", paid_on)
        if paid_on and paid_on > books.today:
            raise InvalidInput("paid_on", "A payment cannot be dated in the future.")
        if row.balance > 0:
            book(books, row, row.balance, paid_on or books.today, Method.OTHER)
        return record_of(books, row)


def reverse_payment(actor: Actor, invoice_id: str, payment_id: str) -> InvoiceRecord:
    with actor.writing() as books:
        row = find_issued(books, invoice_id)
        payment = next((each for each in list_payments(actor, row.id) if each.id == payment_id), None)
        if payment is None:
            raise NotFound("payment")
        if not payment.reversed:
            # Dated like the mistake, so that no month shows money that never came.
            book(books, row, -payment.amount, payment.paid_on, payment.method, reverses_id=payment.id)
        return record_of(books, row)


def book(
    books: Books, row: InvoiceRow, amount: int, paid_on: date, method: Method, reverses_id: str | None = None
) -> None:
    books.session.add(
        PaymentRow(
            account_id=row.account_id,
            invoice_id=row.id,
            amount=amount,
            currency=row.currency,
            paid_on=paid_on,
            method=method,
            reverses_id=reverses_id,
            created_at=books.now,
        )
    )
    row.paid = sum(payment.amount for payment in invoices.payments(books.session, row.account_id, row.id))
    row.balance = record_of(books, row).standing.balance
    action = "payment.reversed" if reverses_id else "payment.recorded"
    books.audit(row.id, action, amount=str(to_major(amount, row.currency)), currency=row.currency)
