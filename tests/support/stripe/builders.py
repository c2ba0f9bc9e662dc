"""Sellers who can take cards, without the walk through onboarding."""

from app.services.cards.merchants import Standing, end_connection, follow_merchant
from app.store.tables.connect import ConnectionRow


def connected(actor, stripe_fake, currency="USD"):
    """Returns the id of the seller's Stripe account."""
    account = stripe_fake.new_account()["id"]
    stripe_fake.finish_onboarding(account, currency)
    _connect(actor, stripe_fake, stripe_account=account, currency=currency)
    return account


def on_own_key(actor, stripe_fake):
    _connect(actor, stripe_fake, is_own=True, currency="USD")


def _connect(actor, stripe_fake, **columns):
    with actor.writing() as books, follow_merchant(books):
        end_connection(books)
        columns |= {"standing": Standing.READY, "can_charge": True, "live": stripe_fake.live}
        books.session.add(
            ConnectionRow(account_id=books.account.id, created_at=books.now, checked_at=books.now, **columns)
        )
