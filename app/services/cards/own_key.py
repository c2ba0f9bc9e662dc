"""The host takes one account's payments on the server's own Stripe key, without Connect."""

from sqlalchemy.exc import IntegrityError

from app.domain.roles import Duty
from app.gateways.stripe import accounts
from app.services.cards.merchants import connection_of, end_connection, follow_merchant, stripe_of
from app.services.cards.standing import record_state
from app.services.context import Actor, Runtime
from app.services.errors import Conflict
from app.store import connections
from app.store.tables.connect import ConnectionRow


def use_own_key(actor: Actor) -> bool:
    """Says whether Stripe lets it charge. The choice hangs on the account's id, whatever becomes of its address."""
    actor.require(Duty.OWNING)
    stripe = stripe_of(actor.runtime)
    state = accounts.state_of(stripe, None)
    try:
        with actor.writing(Duty.OWNING) as books:
            row = connection_of(books)
            if row and row.stripe_account:
                raise Conflict("That account has connected a Stripe account. Disconnect it in its settings first.")
            if not (row and row.is_own):
                with follow_merchant(books):
                    end_connection(books)
                    row = ConnectionRow(account_id=actor.account_id, is_own=True, live=stripe.is_live)
                    row.standing, row.can_charge, row.currency = state.standing, state.can_charge, state.currency
                    row.created_at = row.checked_at = books.now
                    books.session.add(row)
                    books.session.flush()
                books.audit(row.id, "stripe.own_key_chosen")
            record_state(books, row, state)
    except IntegrityError as error:
        raise Conflict(
            "Another account already takes payments on this server's key, and only one may. "
            "Run `invoiceforge stripe own-account --clear` first."
        ) from error
    return state.can_charge


def clear_own_key(runtime: Runtime) -> bool:
    """Says whether an account was using it."""
    with runtime.database.read() as session:
        chosen = connections.own(session)
    if chosen is None:
        return False
    with Actor(runtime, chosen.account_id).writing() as books, follow_merchant(books):
        row = connections.current(books.session, chosen.account_id)
        if row and row.is_own:
            end_connection(books)
    return True


def own_key_holder(runtime: Runtime) -> str | None:
    """The address that the chosen account's owner has today."""
    with runtime.database.read() as session:
        row = connections.own(session)
        return connections.owner_address(session, row.account_id) if row else None
