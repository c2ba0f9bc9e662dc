"""Doing a request's work once, however often the request is repeated."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta

from app.domain.errors import InvalidInput, check_text
from app.services.context import Actor
from app.store import idempotency
from app.store.tables import IdempotencyRow

KEPT_FOR = timedelta(days=30)
_FIELD = "Idempotency-Key"


@dataclass(frozen=True)
class Outcome:
    status: int
    body: str
    replayed: bool = False


def earlier_outcome(actor: Actor, key: str, fingerprint: str) -> Outcome | None:
    """`fingerprint` identifies the request, so that a key used again for another is refused."""
    check_text(_FIELD, key, 255)
    with actor.reading() as books:
        row = idempotency.get(books.session, books.account.id, key)
        if row is None or row.created_at < books.now - KEPT_FOR:
            return None
        if row.fingerprint != fingerprint:
            raise InvalidInput(_FIELD, "This Idempotency-Key was already used for a different request.")
        return Outcome(row.status, row.body, replayed=True)


def run_once(
    actor: Actor, key: str | None, fingerprint: str, work: Callable[[], Outcome], *, personal: bool = False
) -> Outcome:
    """The work and its answer commit together. Work that raises leaves no key behind, so it can be tried again."""
    with actor.writing(personal=personal) as books:
        if not key:
            return work()
        if earlier := earlier_outcome(actor, key, fingerprint):
            return earlier
        outcome = work()
        idempotency.forget_before(books.session, books.account.id, books.now - KEPT_FOR)
        books.session.add(
            IdempotencyRow(
                account_id=books.account.id,
                key=key,
                fingerprint=fingerprint,
                status=outcome.status,
                body=outcome.body,
                created_at=books.now,
            )
        )
        return outcome
