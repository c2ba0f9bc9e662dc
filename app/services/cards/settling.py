"""Asking Stripe what became of a checkout or link, and closing one that is out of date."""

from contextlib import suppress

from app.gateways.errors import Rejected, Unavailable
from app.gateways.stripe import checkouts as stripe_checkouts
from app.gateways.stripe.connection import Stripe
from app.services.cards import booking
from app.services.context import Actor
from app.store import card_payments, checkouts
from app.store.tables.cards import CheckoutRow, Outcome, Stage


def settle_invoice(actor: Actor, invoice_id: str) -> None:
    """Books whatever has been paid, and leaves nothing out of date payable."""
    stripe = actor.runtime.stripe
    if stripe is None:
        return
    with actor.reading() as books:
        offered = [each.id for each in checkouts.unclosed(books.session, actor.account_id, invoice_id)]
        matching = {"invoice_id": invoice_id, "outcome": Outcome.PROCESSING, "live": stripe.is_live}
        delayed = card_payments.payments(books.session, actor.account_id, **matching)
    for checkout_id in offered:
        settle(actor, checkout_id)
    for payment in delayed:
        account = payment.stripe_account or None
        with suppress(Rejected):
            seen = stripe_checkouts.get_session(stripe, account, payment.session_id)
            booking.note_session(actor.runtime, account, payment.live, seen)


def settle(actor: Actor, checkout_id: str) -> None:
    with actor.reading() as books:
        checkout = checkouts.get(books.session, actor.account_id, checkout_id)
    if checkout.stage not in (Stage.OPEN, Stage.CLOSING):
        return
    stripe, within_reach = actor.runtime.stripe, False
    if stripe is None or (checkout.live and not stripe.is_live):
        # It is still payable at Stripe. The periodic check takes it up when its key is back.
        return
    if stripe.is_live == checkout.live:
        # A refusal means that the seller has taken our access away. Nothing more can be done from here.
        with suppress(Rejected):
            _bring_up_to_date(actor, stripe, checkout)
            within_reach = True
    if checkout.stage == Stage.CLOSING or not within_reach:
        with actor.writing() as books:
            checkouts.get(books.session, actor.account_id, checkout_id).stage = Stage.CLOSED


def _bring_up_to_date(actor: Actor, stripe: Stripe, checkout: CheckoutRow) -> None:
    account, stripe_id = checkout.stripe_account or None, checkout.stripe_id or ""
    closing = checkout.stage == Stage.CLOSING
    if checkout.is_link:
        if closing:
            stripe_checkouts.deactivate_link(stripe, account, stripe_id)
        sessions = stripe_checkouts.sessions_of_link(stripe, account, stripe_id)
    else:
        sessions = [stripe_checkouts.get_session(stripe, account, stripe_id)]
    for seen in sessions:
        if closing and seen.status == "open":
            seen = _expire(stripe, account, seen.id) or seen
        booking.note_session(actor.runtime, account, checkout.live, seen)


def _expire(stripe: Stripe, account: str | None, session_id: str) -> stripe_checkouts.Session | None:
    """The session, if the client got there first."""
    with suppress(Rejected):
        stripe_checkouts.expire_session(stripe, account, session_id)
        return None
    seen = stripe_checkouts.get_session(stripe, account, session_id)
    if seen.status == "open":
        raise Unavailable("An earlier payment is still being confirmed. Please try again in a minute.")
    return seen
