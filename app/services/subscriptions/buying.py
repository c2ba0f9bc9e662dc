"""Sending a user to Stripe, to buy a plan or to manage it.

An account has one payable checkout at most. An address is given out only once its checkout is stored, and a
stored checkout is replaced only once Stripe has closed it and shows no subscription.
"""

from contextlib import suppress
from dataclasses import dataclass

from app.domain.errors import InvalidInput
from app.domain.roles import Duty
from app.domain.subscription import OFFERS, Offer
from app.gateways.errors import Rejected, Unavailable
from app.gateways.stripe import billing, catalogue
from app.gateways.stripe.connection import Stripe
from app.services.context import Actor
from app.services.errors import Conflict, NotSetUp
from app.services.subscriptions.following import MOST_TRIES, SOON, Busy, refresh
from app.services.subscriptions.standing import get_standing
from app.store import subscriptions
from app.store.tables.subscriptions import SubscriberRow


@dataclass(frozen=True)
class WaysBack:
    """Paths on this server."""

    paid: str
    unpaid: str


class AlreadySubscribed(Conflict):
    def __init__(self) -> None:
        super().__init__(
            "You already have a subscription, so no second one was started. Change it with Manage billing."
        )


def start_checkout(actor: Actor, offer_key: str, back: WaysBack) -> str:
    """The address of Stripe's checkout."""
    actor.require(Duty.OWNING)
    stripe, standing = actor.runtime.stripe, get_standing(actor)
    offer = next((each for each in OFFERS if each.key == offer_key), None)
    if stripe is None or not standing.on_sale:
        raise NotSetUp("Stripe Billing is not set up on this server, so a plan cannot be bought here.")
    if offer is None:
        raise InvalidInput("offer", "Choose Pro or Team, monthly or yearly.")
    if offer.plan.rank <= standing.granted_plan.rank:
        raise Conflict(f"This server’s host already gives you the {standing.granted_plan.title()} plan.")
    price_id = catalogue.prices(stripe).get(offer)
    if price_id is None:
        raise NotSetUp(f"Stripe has no price for {offer}. This server’s host should run: invoiceforge stripe setup")
    for _ in range(MOST_TRIES):
        if url := _only_checkout(actor, stripe, offer, price_id, back):
            return url
    raise Busy


def open_portal(actor: Actor, back_path: str) -> str:
    """The address of Stripe's customer portal. It lasts a few minutes."""
    actor.require(Duty.OWNING)
    stripe = actor.runtime.stripe
    with actor.reading() as books:
        made = stripe and subscriptions.catalogue(books.session, stripe.is_live)
        row = stripe and subscriptions.subscriber(books.session, actor.account_id, stripe.is_live)
    if not (stripe and made and made.portal_id and row):
        raise Conflict("This account has no subscription to manage.")
    return billing.portal_url(stripe, row.customer_id, made.portal_id, actor.runtime.settings.base_url + back_path)


def _only_checkout(actor: Actor, stripe: Stripe, offer: Offer, price_id: str, back: WaysBack) -> str | None:
    """None if another request stored a checkout first."""
    before = _subscriber(actor, stripe)
    earlier = billing.open_checkout(stripe, before.checkout_id) if before.checkout_id else None
    if earlier and earlier.price_id != price_id:
        billing.close_checkout(stripe, earlier.id)
    # Only now: the earlier checkout could be paid up to the moment that it closed.
    held = refresh(actor)
    if held and not held.is_over:
        raise AlreadySubscribed
    if earlier and earlier.price_id == price_id:
        return earlier.url
    base = actor.runtime.settings.base_url
    checkout = billing.start_checkout(stripe, before.customer_id, price_id, base + back.paid, base + back.unpaid)
    with actor.writing(Duty.OWNING) as books:
        row = subscriptions.subscriber(books.session, actor.account_id, stripe.is_live)
        if row and (row.customer_id, row.checkout_id) == (before.customer_id, before.checkout_id):
            row.checkout_id, row.checkout_at, row.check_at = checkout.id, books.now, books.now + SOON
            books.audit(books.account.id, "subscription.checkout_started", offer=offer.key)
            return checkout.url
    # Nobody has its address, so closing it is only tidiness.
    with suppress(Unavailable, Rejected):
        billing.close_checkout(stripe, checkout.id)
    return None


def _subscriber(actor: Actor, stripe: Stripe) -> SubscriberRow:
    """With a new customer if there is none, or if the host has deleted it at Stripe."""
    with actor.reading() as books:
        before = subscriptions.subscriber(books.session, actor.account_id, stripe.is_live)
        email = actor.email or books.business.email
    if before and billing.has_customer(stripe, before.customer_id):
        return before
    # No idempotency key: it would fail a double click, and replay a passing fault for a day. A spare costs nothing.
    customer_id = billing.create_customer(stripe, actor.account_id, email)
    with actor.writing(Duty.OWNING) as books:
        row = subscriptions.subscriber(books.session, actor.account_id, stripe.is_live)
        if row is None or (before and row.customer_id == before.customer_id):
            row = row or SubscriberRow(account_id=actor.account_id, live=stripe.is_live, version=0)
            row.customer_id, row.check_at, row.version = customer_id, books.now + SOON, row.version + 1
            row.checkout_id = row.checkout_at = None
            books.session.add(row)
            books.audit(books.account.id, "subscription.customer_created")
            return row
    with suppress(Unavailable, Rejected):
        billing.delete_customer(stripe, customer_id)
    return row
