"""Deleting an account, for good."""

from app.domain.roles import Duty
from app.services.cards import links
from app.services.context import Actor
from app.services.signin.identity import confirm_identity
from app.services.subscriptions import ending
from app.store import holdings


def delete_account(actor: Actor, password: str) -> None:
    """Stripe comes first. If it cannot be told, the account stays, or cards would be charged with no record here."""
    actor.require(Duty.OWNING)
    confirm_identity(actor, password)
    links.withdraw_all(actor)
    ending.cancel_now(actor)
    with actor.writing(Duty.OWNING) as books:
        holdings.erase(books.session, books.account.id)
