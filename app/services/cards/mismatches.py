"""Whether a payment that could not be booked still needs its seller."""

from collections.abc import Sequence
from datetime import datetime

from app.services.cards import wording
from app.services.cards.wording import CardNote
from app.services.context import Books
from app.store import invoices
from app.store.tables.cards import CardPaymentRow, CardReturnRow

# The ledger imports this package, so its methods are named here by value.
_NOT_BY_HAND = ("stripe", "stripe_refund", "stripe_dispute", "client_credit", "refund")


def notes_on(books: Books, payment: CardPaymentRow, returns: Sequence[CardReturnRow]) -> list[CardNote]:
    """The figures stay on the page, but stop being warnings once it is recorded by hand or sent back."""
    recorded = _recorded_since(books, payment)
    sent_back = sum(each.units for each in returns if each.withdrawn and each.currency == payment.currency)
    if sent_back >= payment.units:
        notes = [wording.of_past_mismatch(payment, "It has gone back to the client.")]
    elif recorded:
        notes = [wording.of_past_mismatch(payment, "A payment has been recorded by hand since.")]
    else:
        found = (wording.of_payment(payment), *(wording.of_return(taken, payment) for taken in returns))
        return [note for note in found if note]
    for taken in returns:
        # What was recorded before the money went back may still count it.
        harmless = taken.withdrawn and not taken.is_dispute and all(at > taken.stated_at for at in recorded)
        notes.append(wording.of_refund(taken) if harmless else wording.of_return(taken, payment))
    return notes


def _recorded_since(books: Books, payment: CardPaymentRow) -> list[datetime]:
    entries = invoices.payments(books.session, payment.account_id, payment.invoice_id)
    reversed_ids = {entry.reverses_id for entry in entries}
    by_hand = (entry for entry in entries if entry.amount > 0 and entry.method not in _NOT_BY_HAND)
    return [
        each.created_at for each in by_hand if each.id not in reversed_ids and each.created_at >= payment.created_at
    ]
