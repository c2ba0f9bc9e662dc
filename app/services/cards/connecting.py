"""A seller connects their Stripe account, through Stripe's hosted onboarding."""

from dataclasses import dataclass
from datetime import timedelta

from app.domain.errors import InvalidInput
from app.domain.roles import Duty
from app.gateways.errors import Rejected
from app.gateways.stripe import accounts
from app.gateways.stripe.accounts import Application, Opened, Standing
from app.services.cards.merchants import connection_of, end_connection, follow_merchant, stripe_of
from app.services.cards.standing import record_state
from app.services.checks import countries
from app.services.context import Actor, Books, Runtime
from app.services.errors import Conflict, NotSetUp
from app.store import connections
from app.store.tables.connect import ConnectionRow

NEW_ACCOUNTS_A_DAY = 5
# Stripe promises to remember an idempotency key for 24 hours.
_KEY_IS_SAFE = timedelta(hours=23)
_BY_THE_HOST = "The host has put this account on the server's own Stripe key, and only the host can change that."


@dataclass(frozen=True)
class WaysBack:
    """Paths on this site, for Stripe to send the seller to."""

    on_expiry: str
    on_leaving: str


def connect(actor: Actor, country: str, ways_back: WaysBack) -> str:
    """Returns where onboarding is. However often it is called, the seller gets one Stripe account."""
    actor.require(Duty.OWNING)
    if not can_onboard(actor.runtime):
        raise NotSetUp("In live mode, Stripe's onboarding needs an https address in INVOICEFORGE_BASE_URL.")
    if country not in countries():
        raise InvalidInput("country", "Choose a country from the list.")
    with actor.writing(Duty.OWNING) as books:
        row = _begin(books, country, actor.email or books.business.email, live=stripe_of(actor.runtime).is_live)
    if row.stripe_account is None:
        _open_at_stripe(actor, row)
    return resume_onboarding(actor, ways_back)


def resume_onboarding(actor: Actor, ways_back: WaysBack) -> str:
    actor.require(Duty.OWNING)
    stripe, site = stripe_of(actor.runtime), actor.runtime.settings.base_url
    with actor.reading() as books:
        row = connection_of(books)
    if row is None or row.stripe_account is None:
        raise Conflict("No Stripe account is connected, so there is no setup to continue.")
    opened = Opened(row.stripe_account, row.api)
    return accounts.onboarding_link(stripe, opened, site + ways_back.on_expiry, site + ways_back.on_leaving)


def disconnect(actor: Actor) -> None:
    """The Stripe account is the seller's, and stays as it is. Payments on their way are still booked."""
    with actor.writing(Duty.OWNING) as books, follow_merchant(books):
        _refuse_own_key(connection_of(books))
        end_connection(books)


def reconnect(actor: Actor) -> None:
    """Goes back to the account that was disconnected last, with no new onboarding."""
    actor.require(Duty.OWNING)
    stripe = stripe_of(actor.runtime)
    with actor.reading() as books:
        if connection_of(books):
            return
        former = former_connection(books, live=stripe.is_live)
    state = former and accounts.state_of(stripe, former.stripe_account)
    with actor.writing(Duty.OWNING) as books:
        if connection_of(books):
            return
        row = former_connection(books, live=stripe.is_live)
        if not (row and former and state) or row.id != former.id or state.standing == Standing.OUT_OF_REACH:
            raise Conflict("That Stripe account no longer lets this server in. Connect with Stripe afresh.")
        end_connection(books)
        record_state(books, row, state)
        with follow_merchant(books):
            row.ended_at, row.checked_at = None, books.now
        books.audit(row.id, "stripe.reconnected")


def former_connection(books: Books, *, live: bool) -> ConnectionRow | None:
    row = connections.last_ended(books.session, books.account.id, live=live)
    return row if row and row.standing != Standing.REVOKED else None


def can_onboard(runtime: Runtime) -> bool:
    return not stripe_of(runtime).is_live or runtime.settings.base_url.startswith("https:")


def _refuse_own_key(row: ConnectionRow | None) -> None:
    if row and row.is_own:
        raise Conflict(_BY_THE_HOST)


def _begin(books: Books, country: str, email: str, *, live: bool) -> ConnectionRow:
    """The row is committed before Stripe is asked, so that every repeat asks in the same words."""
    row = connection_of(books)
    _refuse_own_key(row)
    if row and (row.stripe_account or row.country == country):
        return row
    if connections.opened_since(books.session, books.account.id, books.now - timedelta(days=1)) >= NEW_ACCOUNTS_A_DAY:
        raise Conflict(f"You can begin {NEW_ACCOUNTS_A_DAY} Stripe accounts a day. Reconnect, or try again tomorrow.")
    end_connection(books)
    row = ConnectionRow(account_id=books.account.id, live=live, country=country, email=email)
    row.standing, row.created_at, row.checked_at = Standing.UNFINISHED, books.now, books.now
    books.session.add(row)
    books.session.flush()
    books.audit(row.id, "stripe.connection_begun", country=country)
    return row


def _open_at_stripe(actor: Actor, begun: ConnectionRow) -> None:
    stripe = stripe_of(actor.runtime)
    is_old = actor.runtime.clock() - begun.created_at > _KEY_IS_SAFE
    found = accounts.find_opened(stripe, begun.id, begun.created_at) if is_old else None
    try:
        opened = found or accounts.open_account(stripe, Application(begun.id, begun.country, begun.email))
    except Rejected:
        # Stripe would replay its refusal for this key, even after the cause is put right.
        with actor.writing(Duty.OWNING) as books:
            if (row := connection_of(books)) and row.id == begun.id and row.stripe_account is None:
                end_connection(books)
        raise
    with actor.writing(Duty.OWNING) as books, follow_merchant(books):
        row = connections.by_id(books.session, books.account.id, begun.id)
        if row and row.stripe_account is None:
            row.stripe_account, row.api = opened.account, opened.api
            books.audit(row.id, "stripe.connected", stripe_account=opened.account)
