"""Ending a subscription at once, so that a deleted account is never charged again."""

from app.gateways.errors import Rejected, Unavailable
from app.gateways.stripe import billing
from app.gateways.stripe.connection import Stripe
from app.services.context import Actor
from app.services.subscriptions.following import refresh
from app.store import subscriptions
from app.store.tables.subscriptions import SubscriberRow


def cancel_now(actor: Actor) -> None:
    """Calls Stripe, so not inside a transaction. Safe to repeat. The rest of the period is not refunded."""
    stripe = actor.runtime.stripe
    with actor.reading() as books:
        rows = {live: subscriptions.subscriber(books.session, actor.account_id, live) for live in (True, False)}
    real = row.subscription if (row := rows[True]) else None
    if real and not real.is_over and not (stripe and stripe.is_live):
        raise Unavailable(
            "Your subscription cannot be cancelled, as this server has no live Stripe key. "
            "Its host should check STRIPE_SECRET_KEY."
        )
    if stripe and (row := rows[stripe.is_live]):
        try:
            _cancel_all(stripe, row)
            refresh(actor)
        except Rejected as refusal:
            raise Unavailable(f"Your subscription could not be cancelled. {refusal}") from refusal


def _cancel_all(stripe: Stripe, row: SubscriberRow) -> None:
    # The checkout first, or a tab left open could start a subscription afterwards.
    if row.checkout_id and billing.open_checkout(stripe, row.checkout_id):
        billing.close_checkout(stripe, row.checkout_id)
    for running in {each.id for each in billing.subscriptions_of(stripe, row.customer_id) if not each.is_over}:
        billing.cancel(stripe, running)
