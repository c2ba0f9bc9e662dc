"""Whether Stripe lets a seller take cards. Only Stripe's own answer is believed, never a redirect or an event."""

from contextlib import suppress
from datetime import timedelta

from app.domain.roles import Duty
from app.gateways.errors import Rejected, Unavailable
from app.gateways.stripe import accounts
from app.gateways.stripe.accounts import AccountState, Standing
from app.services import outbox
from app.services.cards.merchants import CHECK_ACCOUNT, connection_of, follow_merchant, stripe_of
from app.services.context import Actor, Books, Runtime
from app.services.errors import NotFound
from app.store import connections
from app.store.tables.connect import ConnectionRow

_USUAL_WAIT = timedelta(hours=1)
_WAIT_IN_REVIEW = timedelta(minutes=5)
_AT_A_TIME = 50


def check_standing(actor: Actor) -> None:
    """Asks Stripe now. If it does not answer, the worker goes on asking."""
    actor.require(Duty.OWNING)
    try:
        _check(actor)
    except Unavailable:
        with actor.writing() as books:
            if row := connection_of(books):
                outbox.enqueue(books, CHECK_ACCOUNT, row.id)
        raise


def check_later(task: outbox.Task) -> None:
    _check(task.actor)


def check_stale(runtime: Runtime) -> None:
    """For servers that no webhook reaches, and for webhooks that were lost."""
    if runtime.stripe is None:
        return
    now = runtime.clock()
    sooner = {Standing.IN_REVIEW.value: now - _WAIT_IN_REVIEW}
    with runtime.database.read() as session:
        rows = connections.longest_unchecked(
            session, now - _USUAL_WAIT, sooner, _AT_A_TIME, live=runtime.stripe.is_live
        )
    for row in rows:
        with suppress(NotFound):
            _check_in_turn(Actor(runtime, row.account_id))


def record_state(books: Books, row: ConnectionRow, state: AccountState) -> None:
    found = (state.standing, state.can_charge, state.currency or row.currency)
    if found != (row.standing, row.can_charge, row.currency):
        with follow_merchant(books):
            row.standing, row.can_charge, row.currency = found
        books.audit(row.id, "stripe.standing_changed", standing=state.standing)


def _check(actor: Actor) -> None:
    with actor.reading() as books:
        asked, asked_at = connection_of(books), books.now
    if asked is None or not (asked.is_own or asked.stripe_account):
        return
    state = accounts.state_of(stripe_of(actor.runtime), asked.stripe_account)
    with actor.writing() as books:
        row = connection_of(books)
        # A slow answer must undo neither a disconnect nor the answer to a later question.
        if row and row.id == asked.id and not asked_at < row.checked_at <= books.now:
            row.checked_at = asked_at
            record_state(books, row, state)


def _check_in_turn(actor: Actor) -> None:
    try:
        _check(actor)
    except Rejected as refusal:
        outbox.log_failure(CHECK_ACCOUNT, refusal)
        # To the back of the queue, or it would hold up the others for ever.
        with actor.writing() as books:
            if row := connection_of(books):
                row.checked_at = books.now
