"""Money received against an invoice."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from app.documents import formats
from app.domain.errors import InvalidInput, check_text
from app.domain.money import check_amount, to_minor
from app.domain.roles import Duty
from app.domain.terms import check_date
from app.services import ledger
from app.services.bank import following as bank
from app.services.context import Actor, Books
from app.services.errors import Conflict, NotFound
from app.services.ledger import Method as Method
from app.services.ledger import book as book
from app.services.mail import receipts
from app.services.records import InvoiceRecord, find, find_issued, look_of, record_of, standing_of
from app.store import invoices, settlements
from app.store.tables import InvoiceRow, PaymentRow

MAX_NOTE = 500
_FROM_CREDIT = (Method.CLIENT_CREDIT, Method.REFUND)
_NO_RECEIPT = (
    "No receipt was sent. That needs a mail server, your verified address and an e-mail address for the client."
)


@dataclass(frozen=True)
class Payment:
    id: str
    amount: int
    """Negative for a refund, or for money taken back in a dispute."""
    paid_on: date
    method: Method
    reversed: bool
    note: str = ""
    other_id: str | None = None
    """The invoice at the other end of a transfer of client's credit."""
    other_number: str | None = None


@dataclass(frozen=True)
class Recorded:
    record: InvoiceRecord
    payment: Payment
    warnings: tuple[str, ...] = ()


class MoreThanDue(Conflict):
    def __init__(self, amount: str, due: str, excess: int) -> None:
        super().__init__(f"{amount} is more than the {due} that is due.")
        self.excess = excess


def list_payments(actor: Actor, invoice_id: str) -> list[Payment]:
    with actor.reading() as books:
        rows = invoices.payments(books.session, books.account.id, find(books, invoice_id).id)
        has_transfers = any(row.transfer_id for row in rows)
        halves = settlements.other_halves(books.session, books.account.id, invoice_id) if has_transfers else []
        others = {half.transfer_id: other for half, other in halves}
        reversed_ids = {row.reverses_id for row in rows}
        return [
            _payment(row, others.get(row.transfer_id), is_reversed=row.id in reversed_ids)
            for row in rows
            if row.reverses_id is None
        ]


def get_payment(actor: Actor, invoice_id: str, payment_id: str) -> Payment:
    payment = next((each for each in list_payments(actor, invoice_id) if each.id == payment_id), None)
    if payment is None:
        raise NotFound("payment")
    return payment


def can_send_receipt(actor: Actor, invoice_id: str) -> bool:
    with actor.reading() as books:
        return receipts.can_send_receipt(books, find(books, invoice_id))


def record_payment(
    actor: Actor,
    invoice_id: str,
    amount: Decimal,
    paid_on: date | None = None,
    method: Method = Method.OTHER,
    note: str = "",
    *,
    receipt: bool = False,
    most_excess: int | None = None,
) -> Recorded:
    """`amount` is as typed, in major units. With `most_excess`, it may pass what is due by no more than that."""
    with actor.writing(Duty.MONEY) as books:
        row = _find_payable(books, invoice_id)
        minor, day = _received(row, amount), _day_paid(books, paid_on)
        if method.is_stripes:
            raise InvalidInput("method", "Payments through Stripe are booked from what Stripe reports, never by hand.")
        if method in _FROM_CREDIT:
            raise InvalidInput(
                "method", "A client's credit is applied or marked as refunded, not entered as a payment."
            )
        check_text("note", note, MAX_NOTE)
        due = max(0, row.balance) + row.written_off
        if most_excess is not None and minor - due > most_excess:
            locale = look_of(books.business).locale
            received, owed = (formats.money(each, row.currency, locale) for each in (minor, due))
            raise MoreThanDue(received, owed, minor - due)
        payment = ledger.book(books, row, minor, day, method, note=note.strip())
        unsent = receipt and not receipts.can_send_receipt(books, row)
        receipts.acknowledge(books, row, payment, to_client=receipt)
        return Recorded(record_of(books, row), _payment(payment), (_NO_RECEIPT,) if unsent else ())


def mark_paid(actor: Actor, invoice_id: str, paid_on: date | None = None, *, receipt: bool = False) -> InvoiceRecord:
    """Settles the balance. With none left, it changes nothing."""
    with actor.writing(Duty.MONEY) as books:
        row = _find_payable(books, invoice_id)
        day = _day_paid(books, paid_on)
        if row.balance > 0:
            payment = ledger.book(books, row, row.balance, day, Method.OTHER)
            receipts.acknowledge(books, row, payment, to_client=receipt)
        return record_of(books, row)


def reverse_payment(actor: Actor, invoice_id: str, payment_id: str) -> InvoiceRecord:
    """Also undoes a refund that was noted by hand, or both halves of a transfer."""
    with actor.writing(Duty.MONEY) as books:
        row = find_issued(books, invoice_id)
        payment = get_payment(actor, row.id, payment_id)
        if payment.method.is_stripes:
            raise Conflict("This money moved through Stripe. Refund a card payment there, and the invoice will follow.")
        if not payment.reversed:
            _reverse(books, row, payment.id)
            bank.payment_reversed(books, payment.id)
        return record_of(books, row)


def _reverse(books: Books, row: InvoiceRow, payment_id: str) -> None:
    entry = books.session.get_one(PaymentRow, payment_id)
    halves = [(entry, row, "")]
    for half, other in settlements.other_halves(books.session, row.account_id, row.id):
        if half.transfer_id == entry.transfer_id:
            halves = [(entry, row, other.number or ""), (half, other, row.number or "")]
    for half, invoice, other_number in halves:
        _check_unspent(books, invoice, half)
        # Dated like the mistake, so that no month shows money that never came.
        undoing = -half.amount, half.paid_on, Method(half.method), half.id
        ledger.book(books, invoice, *undoing, transfer_id=half.transfer_id, other=other_number)


def _check_unspent(books: Books, row: InvoiceRow, entry: PaymentRow) -> None:
    """Credit that was applied or refunded must not be left resting on money that never came."""
    if entry.amount <= standing_of(row, books.today).overpaid:
        return
    entries = invoices.payments(books.session, row.account_id, row.id)
    undone = {each.reverses_id for each in entries}
    standing = (each for each in entries if each.reverses_id is None and each.id not in undone)
    if spent := -sum(each.amount for each in standing if each.amount < 0 and each.method in _FROM_CREDIT):
        amount = formats.money(spent, row.currency, look_of(books.business).locale)
        raise Conflict(
            f"{amount} of the money on {row.number} was refunded or moved to another invoice. "
            f"Undo that on {row.number} first."
        )


def _find_payable(books: Books, invoice_id: str) -> InvoiceRow:
    row = find_issued(books, invoice_id)
    if row.voided_at is not None:
        raise Conflict(f"{row.number} is void, so no payment can be recorded on it.")
    return row


def _received(row: InvoiceRow, amount: Decimal) -> int:
    minor = to_minor(amount, row.currency)
    if minor <= 0:
        raise InvalidInput("amount", "A payment must be above zero. To take one back, reverse it.")
    check_amount("amount", row.paid + minor)
    return minor


def _day_paid(books: Books, paid_on: date | None) -> date:
    check_date("paid_on", paid_on)
    if paid_on and paid_on > books.today:
        raise InvalidInput("paid_on", "A payment cannot be dated in the future.")
    return paid_on or books.today


def _payment(row: PaymentRow, other: InvoiceRow | None = None, *, is_reversed: bool = False) -> Payment:
    other_end = (other.id, other.number) if other else (None, None)
    return Payment(row.id, row.amount, row.paid_on, Method(row.method), is_reversed, row.note, *other_end)
