"""A client's credit: what their invoices hold beyond what is owed. It is never stored, only summed."""

from collections import Counter
from dataclasses import dataclass
from decimal import Decimal

from app.documents import formats
from app.domain.errors import InvalidInput
from app.domain.money import to_minor
from app.domain.roles import Duty
from app.services import addressing, ledger
from app.services.context import Actor, Books
from app.services.errors import Conflict
from app.services.ledger import Method
from app.services.records import InvoiceRecord, find, find_issued, look_of, record_of, standing_of
from app.store import invoices, settlements
from app.store.register import Sum
from app.store.tables import InvoiceRow


@dataclass(frozen=True)
class Excess:
    """The part of a client's credit that one invoice holds."""

    invoice_id: str
    number: str
    currency: str
    amount: int


@dataclass(frozen=True)
class Credit:
    sums: list[Sum]
    held_on: list[Excess]


def credit_of(actor: Actor, client_id: str) -> Credit:
    with actor.reading() as books:
        rows = settlements.overpaid(books.session, books.account.id, addressing.find_client(books, client_id).id)
        held_on = [Excess(row.id, row.number or "", row.currency, _excess(books, row)) for row in rows]
    sums = [
        Sum(currency, sum(each.amount for each in held_on if each.currency == currency), count)
        for currency, count in sorted(Counter(each.currency for each in held_on).items())
    ]
    return Credit(sums, held_on)


def applicable(actor: Actor, invoice_id: str) -> int:
    """What `apply_credit` would move."""
    with actor.reading() as books:
        row = find(books, invoice_id)
        return min(row.balance, sum(_excess(books, each) for each in _sources(books, row))) if _is_owed(row) else 0


def apply_credit(actor: Actor, invoice_id: str, amount: Decimal | None = None) -> InvoiceRecord:
    """Pays this invoice from its client's credit, oldest first. With no `amount`, as far as the credit goes."""
    with actor.writing(Duty.MONEY) as books:
        row = find_issued(books, invoice_id)
        if not _is_owed(row):
            raise Conflict(f"Nothing is due on {row.number}.")
        if not (most := applicable(actor, row.id)):
            raise Conflict(f"{row.client_name} has no credit in {row.currency}.")
        left = _up_to(books, row, amount, most)
        for source in _sources(books, row):
            if share := min(left, _excess(books, source)):
                ledger.transfer(books, source, row, share)
                left -= share
        return record_of(books, row)


def refund_credit(actor: Actor, invoice_id: str, amount: Decimal | None = None) -> InvoiceRecord:
    """Notes that this invoice's excess, or `amount` of it, was handed back. No money is sent."""
    with actor.writing(Duty.MONEY) as books:
        row = find_issued(books, invoice_id)
        if not (most := _excess(books, row)):
            raise Conflict(f"{row.number} is not overpaid, so there is nothing to refund.")
        refunded = _up_to(books, row, amount, most)
        entries = invoices.payments(books.session, row.account_id, row.id)
        through_stripe = sum(each.amount for each in entries if Method(each.method).is_stripes)
        if refunded > row.paid - through_stripe:
            # Stripe reports its own refunds, so one noted here as well would count twice.
            raise Conflict(f"Money on {row.number} came through Stripe. Refund it there, and the invoice will follow.")
        ledger.book(books, row, -refunded, books.today, Method.REFUND)
        return record_of(books, row)


def _is_owed(row: InvoiceRow) -> bool:
    return row.number is not None and row.balance > 0


def _excess(books: Books, row: InvoiceRow) -> int:
    return standing_of(row, books.today).overpaid


def _sources(books: Books, row: InvoiceRow) -> list[InvoiceRow]:
    theirs = settlements.overpaid(books.session, row.account_id, row.client_id) if row.client_id else ()
    return [each for each in theirs if each.currency == row.currency]


def _up_to(books: Books, row: InvoiceRow, amount: Decimal | None, most: int) -> int:
    minor = most if amount is None else to_minor(amount, row.currency)
    if not 0 < minor <= most:
        limit = formats.money(most, row.currency, look_of(books.business).locale)
        raise InvalidInput("amount", f"The amount must be above zero, and no more than {limit}.")
    return minor
