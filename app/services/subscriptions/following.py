"""Keeping an account's plan in step with its subscription at Stripe."""

from contextlib import suppress
from datetime import datetime, timedelta

from app.domain.roles import Duty
from app.domain.subscription import Subscription, foremost
from app.gateways.errors import Unavailable
from app.gateways.stripe import billing
from app.services import outbox
from app.services.context import Actor, Books, Runtime
from app.services.errors import NotFound
from app.services.subscriptions.events import REFRESH
from app.store import subscriptions
from app.store.tables.subscriptions import SubscriberRow

SOON = timedelta(minutes=5)
MOST_TRIES = 12
_WHILE_RUNNING = timedelta(hours=1)
_A_DAY = timedelta(days=1)
_CHECKS_A_ROUND = 1000


class Busy(Unavailable):
    def __init__(self) -> None:
        super().__init__("Your subscription is being changed somewhere else. Please try again in a moment.")


def refresh(actor: Actor) -> Subscription | None:
    """Stores what Stripe says now. If another answer was stored meanwhile, either may be older, so it asks again."""
    stripe = actor.runtime.stripe
    if stripe is None:
        return None
    for _ in range(MOST_TRIES):
        with actor.reading() as books:
            before = subscriptions.subscriber(books.session, actor.account_id, stripe.is_live)
        if before is None:
            return None
        found = foremost(billing.subscriptions_of(stripe, before.customer_id))
        with actor.writing() as books:
            row = subscriptions.subscriber(books.session, actor.account_id, stripe.is_live)
            if row and row.version == before.version:
                _store(books, row, found)
                return found
    raise Busy


def refresh_or_queue(actor: Actor) -> Subscription | None:
    """For someone who is waiting. If Stripe does not answer, the worker goes on asking."""
    actor.require(Duty.OWNING)
    try:
        return refresh(actor)
    except Unavailable:
        with actor.writing() as books:
            outbox.enqueue(books, REFRESH, actor.account_id)
        raise


def check_subscribers(runtime: Runtime) -> None:
    """Finds changes whose event never came, and plans that were paid for under a key of the other mode."""
    if runtime.stripe is None:
        return
    live = runtime.stripe.is_live
    with runtime.database.read() as session:
        due = subscriptions.due_for_a_check(session, live, runtime.clock(), _CHECKS_A_ROUND)
        account_ids = {*due, *subscriptions.out_of_step(session, live)}
    for account_id in account_ids:
        with suppress(NotFound), Actor(runtime, account_id).writing() as books:
            row = subscriptions.subscriber(books.session, account_id, live)
            _set_plan(books, row.paid_plan if row else None)
            if row:
                # The task retries by itself, so an outage must not pile up more.
                row.check_at = books.now + _A_DAY
                outbox.enqueue(books, REFRESH, account_id)


def _store(books: Books, row: SubscriberRow, found: Subscription | None) -> None:
    if found != row.subscription:
        details = {"plan": found.plan, "status": found.status} if found else {}
        if found and found.ends_at:
            details["ends_at"] = found.ends_at.isoformat()
        books.audit(books.account.id, "subscription.changed", **details)
    row.subscription, row.paid_plan = found, found.paid_plan if found else None
    row.version += 1
    row.check_at = _next_check(row, books.now)
    _set_plan(books, row.paid_plan)


def _set_plan(books: Books, plan: str | None) -> None:
    if books.account.subscribed_plan != plan:
        books.account.subscribed_plan = plan
        books.audit(books.account.id, "account.subscribed_plan_set", plan=plan or "")


def _next_check(row: SubscriberRow, now: datetime) -> datetime:
    if row.subscription and not row.subscription.is_over:
        turn = row.subscription.ends_at or row.subscription.period_ends_at
        return min(now + _WHILE_RUNNING, turn) if turn > now else now + _WHILE_RUNNING
    # A checkout can be paid for a day.
    return now + (SOON if row.checkout_at and now < row.checkout_at + _A_DAY else _A_DAY)
