"""The periodic check for events that never came. It reads each seller's events on from where it last stopped."""

from datetime import datetime, timedelta

from app.gateways.errors import Rejected, Unavailable
from app.gateways.stripe.checkouts import completed_since
from app.gateways.stripe.connection import Stripe
from app.gateways.stripe.events import events_since
from app.gateways.stripe.returns import returns_since
from app.services import outbox
from app.services.cards import booking, events, following, merchants, offers, returning
from app.services.context import Actor, Books, Runtime
from app.store import card_payments, checkouts
from app.store.tables.cards import WatchRow

CHECK = "cards.check"
_SELLERS_AT_ONCE = 200
# For an event that Stripe lists late, and for a clock that is off.
_OVERLAP = timedelta(hours=1)
_EVENTS_LISTED_FOR = timedelta(days=29)
# A dispute can stay undecided for months.
_UNDECIDED_FOR = timedelta(days=180)
_EVENTS_KEPT_FOR = timedelta(days=90)


def queue_checks(runtime: Runtime) -> None:
    """Each seller's check is a task of its own, so that one's failure stops no other."""
    if runtime.stripe is None:
        return
    with runtime.database.read() as session:
        due = checkouts.due_watches(session, runtime.stripe.is_live, runtime.clock(), _SELLERS_AT_ONCE)
    for watch in due:
        with runtime.database.write() as session:
            outbox.enqueue_in(session, runtime.clock(), CHECK, watch.id, watch.account_id)


def check(actor: Actor, watch_id: str) -> None:
    with actor.writing() as books:
        watch, began = checkouts.watch(books.session, actor.account_id, watch_id), books.now
        if watch is None or actor.runtime.stripe is None:
            return
        watch.due_at = _next_check(books, watch)
    try:
        _read_on(actor.runtime, actor.runtime.stripe, watch)
    except Rejected as error:
        outbox.log_failure(CHECK, error)
        return
    except Unavailable as error:
        outbox.log_failure(CHECK, error)
        # The next round tries again from the same place. Retries of this task would only pile up beside it.
        _note_progress(actor, watch_id, due_at=began)
    else:
        _note_progress(actor, watch_id, read_to=began)
        _close_leftovers(actor, watch)


def forget_old_events(runtime: Runtime) -> None:
    with runtime.database.write() as session:
        card_payments.forget_before(session, runtime.clock() - _EVENTS_KEPT_FOR)


def _read_on(runtime: Runtime, stripe: Stripe, watch: WatchRow) -> None:
    account, since, now = watch.stripe_account or None, watch.read_to - _OVERLAP, runtime.clock()
    for event in events_since(stripe, account, since, events.EVENT_TYPES):
        events.handle_once(runtime, event)
    if now - since > _EVENTS_LISTED_FOR:
        # A laptop was shut for longer than Stripe lists events, so the objects themselves are read.
        for seen in completed_since(stripe, account, since - offers.LONGEST_PROCESSING):
            booking.note_session(runtime, account, watch.live, seen)
        for taken in returns_since(stripe, account, since - _UNDECIDED_FOR):
            returning.note_return(runtime, account, watch.live, taken, now)


def _close_leftovers(actor: Actor, watch: WatchRow) -> None:
    """Stripe is answering, so try again those whose own task ran with no key, or gave up."""
    with actor.writing() as books:
        for checkout_id in checkouts.closing(books.session, watch):
            outbox.enqueue(books, following.CLOSE, checkout_id)


def _next_check(books: Books, watch: WatchRow) -> datetime | None:
    since, public = books.now - offers.LONGEST_PROCESSING, books.settings.is_public
    where = {"stripe_account": watch.stripe_account, "live": watch.live}
    delayed = card_payments.any_processing(books.session, watch.account_id, since, **where)
    if delayed or checkouts.any_payable(books.session, watch):
        # On a laptop, every round.
        return books.now + timedelta(minutes=5 if public else 0)
    merchant = merchants.merchant_of(books)
    if merchant and (merchant.account or "") == watch.stripe_account:
        return books.now + timedelta(minutes=360 if public else 15)
    # The seller has disconnected and nothing is on its way, so this is the last look.
    return None


def _note_progress(actor: Actor, watch_id: str, **times: datetime) -> None:
    with actor.writing() as books:
        watch = checkouts.watch(books.session, actor.account_id, watch_id)
        for name, moment in times.items():
            setattr(watch, name, moment)
