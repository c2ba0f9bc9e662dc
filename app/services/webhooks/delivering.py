"""One attempt at a delivery, and when the next one is."""

import time
from datetime import datetime, timedelta

from app.gateways import webhooks as gateway
from app.gateways.errors import Rejected, Unavailable
from app.services import outbox
from app.services.context import Books, Runtime
from app.services.sealing import BrokenSeal
from app.services.webhooks import endpoints
from app.services.webhooks.events import DELIVER, State
from app.services.webhooks.log import find_delivery
from app.store.tables.webhooks import DeliveryRow, EndpointRow

WAITS = tuple(timedelta(minutes=each) for each in (1, 5, 30, 120, 300, 600, 1440, 1440))
_STALE_AFTER = timedelta(days=4)
_SLOW_SECONDS = 2.0
# After a slow attempt its endpoint rests this many times as long, which leaves most of the worker's time to others.
_REST = 10


def deliver(task: outbox.Task) -> None:
    with task.actor.writing() as books:
        row = find_delivery(books, task.subject_id)
        endpoint = endpoints.find_endpoint(books, row.endpoint_id)
        if not _goes_now(books, row, endpoint):
            return
    started = time.monotonic()
    state, result = _attempt(task.runtime, endpoint, row)
    took = time.monotonic() - started
    with task.actor.writing() as books:
        _note(books, find_delivery(books, row.id), state, result)
        if took > _SLOW_SECONDS:
            endpoints.find_endpoint(books, endpoint.id).resting_until = books.now + timedelta(seconds=took * _REST)


def _goes_now(books: Books, row: DeliveryRow, endpoint: EndpointRow) -> bool:
    if row.next_attempt_at is None:
        return False
    due = max(row.next_attempt_at, endpoint.resting_until or books.now)
    if due <= books.now:
        return True
    if due - row.created_at > _STALE_AFTER:
        row.state, row.next_attempt_at, row.result = State.FAILED, None, "The server was too slow to keep up."
    else:
        _put_off(books, row, due)
    return False


def _attempt(runtime: Runtime, endpoint: EndpointRow, row: DeliveryRow) -> tuple[State, str]:
    body = row.payload.encode()
    try:
        target = endpoints.target_for(runtime.settings, endpoint.url)
        secret = endpoints.secret_of(runtime.settings, endpoint)
        status = gateway.post(target, gateway.signed_headers(secret, row.message_id, runtime.clock(), body), body)
    except (Rejected, BrokenSeal) as refusal:
        return State.FAILED, str(refusal)
    except Unavailable as trouble:
        return State.PENDING, str(trouble)
    result = f"HTTP {status}" + (". Redirects are not followed." if 300 <= status < 400 else "")
    return State.DELIVERED if 200 <= status < 300 else State.FAILED if status == 410 else State.PENDING, result


def _note(books: Books, row: DeliveryRow, state: State, result: str) -> None:
    row.attempts, row.result = row.attempts + 1, result
    if state is State.PENDING and row.attempts <= len(WAITS):
        _put_off(books, row, books.now + WAITS[row.attempts - 1])
    else:
        row.state, row.next_attempt_at = State.FAILED if state is State.PENDING else state, None


def _put_off(books: Books, row: DeliveryRow, until: datetime) -> None:
    """A new task for that time. The outbox's own retries are too many and too quick for a stranger's server."""
    row.next_attempt_at = until
    outbox.enqueue_in(books.session, until, DELIVER, row.id, row.account_id)
