"""Refunds and disputes. We keep the latest word on each, and book the difference between that and the ledger."""

from datetime import datetime

from app.domain.card_amounts import from_stripe
from app.gateways.stripe.returns import Return
from app.services import ledger
from app.services.cards import wording
from app.services.context import Actor, Books, Runtime
from app.services.ledger import Method
from app.services.mail import receipts
from app.services.records import find
from app.store import card_payments, checkouts
from app.store.tables.cards import CardPaymentRow, CardReturnRow, Outcome

# Settles which of two events in the same second is the later.
_USUAL_ORDER = """
    requires_action pending succeeded canceled failed
    warning_needs_response warning_under_review needs_response under_review
    appeal_needs_response appeal_under_review warning_closed prevented lost won
""".split()


def note_return(runtime: Runtime, account: str | None, live: bool, seen: Return, at: datetime) -> None:
    if seen.payment_intent is None:
        return
    with runtime.database.read() as session:
        sellers = [watch.account_id for watch in checkouts.watches_on(session, account or "", live)]
    # Several only if the host has moved their own key from one account to another.
    for account_id in sellers:
        with Actor(runtime, account_id).writing() as books:
            _keep(books, account or "", seen, at)
            matching = {"stripe_account": account or "", "payment_intent": seen.payment_intent}
            for payment in card_payments.payments(books.session, account_id, **matching):
                set_against(books, payment)


def set_against(books: Books, payment: CardPaymentRow) -> None:
    """Together they take back no more than was paid: what a bank takes beyond that is not the client's debt."""
    if payment.outcome not in (Outcome.PAID, Outcome.MISMATCHED) or payment.payment_intent is None:
        return
    row = find(books, payment.invoice_id)
    left = from_stripe(payment.units, payment.currency) or 0
    matching = {"stripe_account": payment.stripe_account, "payment_intent": payment.payment_intent}
    for taken in card_payments.returns(books.session, payment.account_id, **matching):
        taken.invoice_id = row.id
        gone = min(wording.bookable(taken, payment) or 0, left) if taken.withdrawn else 0
        left -= gone
        if gone != taken.booked:
            method = Method.STRIPE_DISPUTE if taken.is_dispute else Method.STRIPE_REFUND
            day = books.local_date(min(taken.stated_at, books.now))
            ledger.book(books, row, taken.booked - gone, day, method, note=taken.stripe_id)
            taken.booked = gone
        news = wording.of_return(taken, payment)
        if news.heading and news.heading != taken.told:
            taken.told = news.heading
            books.audit(row.id, "dispute.noted" if taken.is_dispute else "refund.noted", status=taken.status)
            receipts.alert_seller(books, row, f"{news.heading}: {row.number}", news.text)


def _keep(books: Books, stripe_account: str, seen: Return, at: datetime) -> None:
    known = card_payments.returns(books.session, books.account.id, stripe_id=seen.id)
    if known and _lateness(seen, at) <= _lateness(known[0], known[0].stated_at):
        return
    taken = known[0] if known else CardReturnRow(account_id=books.account.id, stripe_id=seen.id)
    taken.stripe_account, taken.payment_intent = stripe_account, seen.payment_intent or ""
    taken.is_dispute, taken.units, taken.currency = seen.is_dispute, seen.units, seen.currency
    taken.status, taken.withdrawn, taken.stated_at = seen.status, seen.withdrawn, at
    books.session.add(taken)


def _lateness(word: Return | CardReturnRow, at: datetime) -> tuple[bool, datetime, int, bool]:
    is_final = not word.is_dispute and not word.withdrawn
    return is_final, at, _USUAL_ORDER.index(word.status) if word.status in _USUAL_ORDER else -1, word.withdrawn
