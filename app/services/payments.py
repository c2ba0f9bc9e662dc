"""Money received against an invoice."""

from dataclasses import dataclass
from datetime import date

from app.domain.errors import InvalidInput
from app.domain.terms import check_date
from app.services.context import Actor
from app.services.errors import NotFound
from app.services.ledger import Method as Method
from app.services.ledger import book as book
from app.services.records import InvoiceRecord, find, find_issued, record_of
from app.store import invoices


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
