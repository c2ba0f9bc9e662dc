"""From a completed session to the ledger, once, however often and in whatever order we hear of it."""

from datetime import datetime, timedelta

from app.domain.card_amounts import from_stripe
from app.gateways.stripe.checkouts import Session
from app.services import ledger
from app.services.cards import following, returning, wording
from app.services.context import Actor, Books, Runtime
from app.services.mail import receipts
from app.services.records import find
from app.store import card_payments, checkouts
from app.store.tables.cards import CardPaymentRow, CheckoutRow, Outcome, Stage

_SESSION_LASTS = timedelta(days=1)
# A payment only moves up this ladder, so late news of an earlier step changes nothing.
_STEP: dict[str, int] = {Outcome.PROCESSING: 0, Outcome.FAILED: 1, Outcome.PAID: 2, Outcome.MISMATCHED: 2}


def note_session(runtime: Runtime, account: str | None, live: bool, seen: Session, at: datetime | None = None) -> None:
    """`account` and `live` say where it was seen. Only a session that we made there belongs to an invoice."""
    if seen.status == "open":
        return
    with runtime.database.read() as session:
        found = checkouts.locate(session, account or "", live, seen.payment_link or seen.id)
    if found is None:
        return
    with Actor(runtime, found[0]).writing() as books:
        checkout = checkouts.get(books.session, *found)
        # A link outlives the sessions that clients leave unfinished.
        if seen.status == "complete" or not checkout.is_link:
            checkout.stage = Stage.CLOSED
        if seen.status == "complete":
            _note_completed(books, checkout, seen, at)


def _note_completed(books: Books, checkout: CheckoutRow, seen: Session, at: datetime | None) -> None:
    outcome = _outcome(checkout, seen)
    known = card_payments.payments(books.session, books.account.id, session_id=seen.id)
    if known and _STEP[outcome] <= _STEP[known[0].outcome]:
        return
    payment = known[0] if known else _new_payment(books, checkout, seen)
    payment.outcome, payment.payment_intent = outcome, seen.payment_intent
    payment.units, payment.currency = seen.units, seen.currency
    books.session.add(payment)
    row = find(books, checkout.invoice_id)
    if outcome == Outcome.PAID:
        # With no event to date it, a session that is found late was paid within a day of its making.
        found_late = not known and books.now - seen.created_at > _SESSION_LASTS
        paid_at = min(at or (seen.created_at if found_late else books.now), books.now)
        note = seen.payment_intent or seen.id
        entry = ledger.book(books, row, checkout.amount, books.local_date(paid_at), ledger.Method.STRIPE, note=note)
        receipts.acknowledge(books, row, entry)
    else:
        books.audit(row.id, f"card_payment.{outcome}")
        following.follow_invoice(books, row)
    if (news := wording.of_payment(payment)) and news.heading:
        receipts.alert_seller(books, row, f"{news.heading}: {row.number}", news.text)
    if seen.paid:
        returning.set_against(books, payment)


def _outcome(checkout: CheckoutRow, seen: Session) -> Outcome:
    if not seen.paid:
        return Outcome.FAILED if seen.failed else Outcome.PROCESSING
    as_asked = seen.currency == checkout.currency and from_stripe(seen.units, seen.currency) == checkout.amount
    return Outcome.PAID if as_asked else Outcome.MISMATCHED


def _new_payment(books: Books, checkout: CheckoutRow, seen: Session) -> CardPaymentRow:
    return CardPaymentRow(
        account_id=checkout.account_id,
        invoice_id=checkout.invoice_id,
        stripe_account=checkout.stripe_account,
        live=checkout.live,
        session_id=seen.id,
        created_at=books.now,
    )
