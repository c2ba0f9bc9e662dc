"""`ledger.book` for thousands of payments at once, with the same effects.

Most invoices have nothing that follows their balance, and are written in bulk. The others go through the ledger.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from app.domain.money import to_major
from app.services import ledger
from app.services.cards import merchants
from app.services.context import Books
from app.services.ledger import Method
from app.services.records import find
from app.services.webhooks.events import Event, listeners
from app.store import bulk, checkouts
from app.store.columns import new_id
from app.store.tables import AuditRow, PaymentRow


@dataclass(frozen=True)
class Receipt:
    invoice_id: str
    amount: int
    """Above zero."""
    paid_on: date
    note: str = ""


def book_all(books: Books, receipts: Sequence[Receipt], method: Method) -> list[str]:
    """The payments' ids, in order."""
    sums: Counter[str] = Counter()
    for receipt in receipts:
        sums[receipt.invoice_id] += receipt.amount
    plain = _plain_invoices(books, sums)
    ids = [new_id() if each.invoice_id in plain else _book_one(books, each, method) for each in receipts]
    in_bulk = [(key, each) for key, each in zip(ids, receipts, strict=True) if each.invoice_id in plain]
    _write_payments(books, in_bulk, plain, method)
    bulk.add_to_paid(books.session, books.account.id, {invoice_id: sums[invoice_id] for invoice_id in plain})
    return ids


def _plain_invoices(books: Books, sums: Mapping[str, int]) -> dict[str, str]:
    """The currency of each invoice for which `ledger.restate` would have nothing to tell."""
    scope = books.session, books.account.id
    followed = {checkout.invoice_id for checkout in checkouts.unclosed(*scope)} | set(bulk.being_chased(*scope))
    relinks = not books.settings.is_public and merchants.merchant_of(books) is not None
    announces = bool(listeners(books, Event.PAID))
    return {
        row.id: row.currency
        for row in bulk.invoice_figures(*scope, sums)
        if not (row.id in followed or row.written_off or row.voided_at or (relinks and row.balance > sums[row.id]))
        and not (announces and 0 < row.balance <= sums[row.id])
    }


def _book_one(books: Books, receipt: Receipt, method: Method) -> str:
    row = find(books, receipt.invoice_id)
    return ledger.book(books, row, receipt.amount, receipt.paid_on, method, note=receipt.note).id


def _write_payments(
    books: Books, receipts: Sequence[tuple[str, Receipt]], currencies: Mapping[str, str], method: Method
) -> None:
    paid = {"account_id": books.account.id, "method": method, "created_at": books.now}
    audited = {"account_id": books.account.id, "user_id": books.user_id, "action": "payment.recorded", "at": books.now}
    payments, trail = [], []
    for payment_id, receipt in receipts:
        currency = currencies[receipt.invoice_id]
        payments.append(paid | vars(receipt) | {"id": payment_id, "currency": currency})
        details = {"amount": str(to_major(receipt.amount, currency)), "currency": currency, "method": method}
        trail.append(audited | {"subject_id": receipt.invoice_id, "details": details})
    bulk.insert_all(books.session, PaymentRow, payments)
    bulk.insert_all(books.session, AuditRow, trail)
