"""How far a seller is with card payments, for the settings page. It never waits for Stripe."""

from dataclasses import dataclass

from app.gateways.stripe.accounts import Standing
from app.services.cards.connecting import can_onboard
from app.services.cards.merchants import Merchant, connection_of, merchant_of
from app.services.context import Actor
from app.store import connections


@dataclass(frozen=True)
class CardSetup:
    live: bool
    is_public: bool
    can_onboard: bool
    merchant: Merchant | None
    standing: Standing | None
    country: str
    former_account: str | None
    """The one that was disconnected last."""
    was_revoked: bool
    is_in_other_mode: bool


def get_card_setup(actor: Actor) -> CardSetup | None:
    """None if the server has no Stripe key."""
    stripe = actor.runtime.stripe
    if stripe is None:
        return None
    with actor.reading() as books:
        row = connection_of(books)
        former = connections.last_ended(books.session, actor.account_id, live=stripe.is_live)
        return CardSetup(
            live=stripe.is_live,
            is_public=books.settings.is_public,
            can_onboard=can_onboard(actor.runtime),
            merchant=merchant_of(books),
            standing=Standing(row.standing) if row else None,
            country=row.country if row else books.business.country,
            # While a new account is being opened, there is no going back to the old.
            former_account=former.stripe_account if former and not row else None,
            was_revoked=bool(former and former.standing == Standing.REVOKED),
            is_in_other_mode=row is None and connections.current(books.session, actor.account_id) is not None,
        )
