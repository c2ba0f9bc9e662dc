"""Stripe's own Payment Links, for a laptop that no client can reach."""

from contextlib import suppress

from app.gateways.errors import Rejected
from app.services.cards import following, offers, opening, settling
from app.services.context import Actor
from app.services.records import find
from app.store import checkouts


def ensure_link(actor: Actor, invoice_id: str) -> None:
    with actor.reading() as books:
        pending = offers.offer_of(books, find(books, invoice_id)).link_pending
    if pending and actor.runtime.stripe:
        settling.settle_invoice(actor, invoice_id)
        # A refusal is kept, and the invoice's page shows it.
        with suppress(Rejected):
            opening.open_for(actor, actor.runtime.stripe, invoice_id, is_link=True)


def withdraw_all(actor: Actor) -> None:
    """Leaves nothing payable at Stripe. It does not wait for the outbox, which goes when the account does."""
    with actor.writing() as books:
        offered = checkouts.unclosed(books.session, actor.account_id)
        for checkout in offered:
            following.retire(books, checkout)
    for checkout in offered:
        settling.settle(actor, checkout.id)
