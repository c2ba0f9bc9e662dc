"""On which Stripe account a seller takes cards. Nothing here calls Stripe."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass

from sqlalchemy.orm import Session

from app.gateways.stripe.accounts import Standing as Standing
from app.gateways.stripe.connection import Stripe
from app.services import outbox
from app.services.context import Actor, Books, Runtime
from app.services.errors import NotFound, NotSetUp
from app.store import connections
from app.store.tables.connect import ConnectionRow

CHECK_ACCOUNT = "connect.check"


@dataclass(frozen=True)
class Merchant:
    account: str | None
    """The Stripe-Account header. None for the host's own key."""
    can_charge: bool
    currency: str
    """What Stripe settles in, as a code in capitals. Empty if unknown."""
    live: bool


def stripe_of(runtime: Runtime) -> Stripe:
    if runtime.stripe is None:
        raise NotSetUp("Card payments are not set up on this server. Its host should set STRIPE_SECRET_KEY.")
    return runtime.stripe


def merchant_of(books: Books) -> Merchant | None:
    row = connection_of(books)
    if row is None or not (row.is_own or row.stripe_account):
        return None
    return Merchant(row.stripe_account, row.can_charge, row.currency, row.live)


def connection_of(books: Books) -> ConnectionRow | None:
    """One made with a test key means nothing to a live key, nor the other way round."""
    key = books.settings.stripe_secret_key
    row = connections.current(books.session, books.account.id) if key else None
    return row if key and row and row.live == Stripe(key.get_secret_value()).is_live else None


def account_behind(session: Session, stripe_account: str) -> str | None:
    """Also after a disconnect: a payment that was on its way still belongs to that seller."""
    row = connections.by_stripe_account(session, stripe_account)
    return row.account_id if row else None


def note_account_event(runtime: Runtime, stripe_account: str, event_type: str) -> None:
    """Deauthorisation is final. Any other event only has the worker ask Stripe, so their order cannot matter."""
    with runtime.database.read() as session:
        account_id = account_behind(session, stripe_account)
    if account_id is None:
        return
    with suppress(NotFound), Actor(runtime, account_id).writing() as books:
        row = connections.by_stripe_account(books.session, stripe_account)
        if row and event_type == "account.application.deauthorized":
            revoke(books, row)
        elif row and row.ended_at is None:
            outbox.enqueue(books, CHECK_ACCOUNT, row.id)


def revoke(books: Books, row: ConnectionRow) -> None:
    if row.standing != Standing.REVOKED:
        with follow_merchant(books):
            row.standing, row.can_charge, row.ended_at = Standing.REVOKED, False, row.ended_at or books.now
        books.audit(row.id, "stripe.revoked")


def end_connection(books: Books) -> ConnectionRow | None:
    row = connections.current(books.session, books.account.id)
    if row:
        row.ended_at = books.now
        books.audit(row.id, "stripe.disconnected")
        # The next connection may be inserted in this transaction, and only one can be current.
        books.session.flush()
    return row


@contextmanager
def follow_merchant(books: Books) -> Iterator[None]:
    """Around any change of a connection, so that open checkouts and links keep in step with it."""
    # Imported here because following needs to know the merchant.
    from app.services.cards import following

    before = merchant_of(books)
    yield
    if merchant_of(books) != before:
        following.follow_account(books)
