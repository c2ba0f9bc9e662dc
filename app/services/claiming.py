"""Doing slow work once for each key, where it cannot share a transaction with its answer."""

from collections.abc import Callable

from app.domain.errors import Refusal
from app.services.context import Actor
from app.services.errors import Conflict
from app.services.idempotency import KEPT_FOR, Outcome, earlier_outcome
from app.store import idempotency
from app.store.tables import IdempotencyRow

_UNANSWERED = 0


def run_claimed(actor: Actor, key: str, fingerprint: str, work: Callable[[], Outcome]) -> Outcome:
    """The key is claimed before the work, so a retry that overtakes the first try cannot do it again.

    Work that is refused frees its key. Work that crashes keeps it, as part of it may have been done.
    """
    if earlier := _claim(actor, key, fingerprint):
        if earlier.status == _UNANSWERED:
            raise Conflict("The first request with this Idempotency-Key is still running, or broke off.")
        return earlier
    try:
        outcome = work()
    except Refusal:
        _settle(actor, key, None)
        raise
    _settle(actor, key, outcome)
    return outcome


def _claim(actor: Actor, key: str, fingerprint: str) -> Outcome | None:
    with actor.writing(personal=True) as books:
        if earlier := earlier_outcome(actor, key, fingerprint):
            return earlier
        idempotency.forget_before(books.session, books.account.id, books.now - KEPT_FOR)
        books.session.add(
            IdempotencyRow(
                account_id=books.account.id,
                key=key,
                fingerprint=fingerprint,
                status=_UNANSWERED,
                body="",
                created_at=books.now,
            )
        )
        return None


def _settle(actor: Actor, key: str, outcome: Outcome | None) -> None:
    with actor.writing(personal=True) as books:
        row = idempotency.get(books.session, books.account.id, key)
        if row and outcome:
            row.status, row.body = outcome.status, outcome.body
        elif row:
            books.session.delete(row)
