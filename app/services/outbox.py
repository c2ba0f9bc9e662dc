"""Work that follows a commit. It runs at least once, so every handler must be safe to repeat."""

import logging
import traceback
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import datetime, timedelta

from sqlalchemy import event
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session

from app.domain.errors import Refusal
from app.gateways.errors import Rejected
from app.services.context import Actor, Books, Runtime
from app.services.errors import NotFound
from app.store import outbox
from app.store.tables.work import OutboxRow, RoutineRow

_FIRST_WAIT = timedelta(seconds=5)
_LONGEST_WAIT = timedelta(minutes=15)
# The growing waits, then four days of the longest.
MOST_ATTEMPTS = 400
_ENQUEUED = "outbox.enqueued"
_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Task:
    runtime: Runtime
    account_id: str | None
    subject_id: str
    attempt: int

    @property
    def actor(self) -> Actor:
        return Actor(self.runtime, self.account_id or "")

    @property
    def is_last_attempt(self) -> bool:
        return self.attempt >= MOST_ATTEMPTS


Handler = Callable[[Task], None]
"""Raises `Rejected` to give up. After any other error, the task is tried again later."""


@dataclass(frozen=True)
class Routine:
    name: str
    every: timedelta
    run: Callable[[Runtime], None]


def enqueue(books: Books, kind: str, subject_id: str) -> None:
    enqueue_in(books.session, books.now, kind, subject_id, books.account.id)


def enqueue_in(session: Session, now: datetime, kind: str, subject_id: str, account_id: str | None = None) -> None:
    """A task holds only an id. Its handler reads the state of the day, so one waiting task is enough."""
    if not outbox.untried(session, kind, subject_id):
        session.add(OutboxRow(account_id=account_id, kind=kind, subject_id=subject_id, due_at=now, created_at=now))
        session.info.setdefault(_ENQUEUED, []).append(kind)


@contextmanager
def announcing(runtime: Runtime, tell: Callable[[str], None]) -> Iterator[None]:
    """Tells the kind of each new task, once its transaction has committed and other processes can see it."""

    def committed(session: Session) -> None:
        if _ENQUEUED not in session.info or session.in_nested_transaction():
            return
        if session.get_bind().engine.pool is runtime.database.engine.pool:
            for kind in dict.fromkeys(session.info.pop(_ENQUEUED)):
                tell(kind)

    event.listen(Session, "after_commit", committed)
    try:
        yield
    finally:
        event.remove(Session, "after_commit", committed)


def claim_lasts(runtime: Runtime) -> timedelta:
    """How long a dead worker's task waits. It should be longer than any handler's timeouts add up to."""
    return timedelta(seconds=runtime.settings.claim_seconds)


def work_off(runtime: Runtime, handlers: Mapping[str, Handler], most: int = 100) -> int:
    """Tries the tasks that are due, and says how many there were."""
    with runtime.database.read() as session:
        rows = outbox.due(session, handlers, runtime.clock(), most)
    for row in rows:
        with runtime.database.write() as session:
            ours = outbox.claim(session, row.id, row.attempts, runtime.clock() + claim_lasts(runtime))
        if ours:
            _attempt(row, Task(runtime, row.account_id, row.subject_id, row.attempts + 1), handlers[row.kind])
    return len(rows)


def run_routines(runtime: Runtime, routines: Iterable[Routine]) -> None:
    """Runs those that are due, each once however many workers there are."""
    with runtime.database.read() as session:
        times = outbox.routine_times(session)
    for routine in routines:
        now = runtime.clock()
        if routine.name not in times:
            with suppress(IntegrityError), runtime.database.write() as session:
                session.add(RoutineRow(name=routine.name, due_at=now))
        elif times[routine.name] > now:
            continue
        with runtime.database.write() as session:
            ours = outbox.claim_routine(session, routine.name, now, now + routine.every)
        if ours:
            try:
                routine.run(runtime)
            except Exception as error:
                log_failure(routine.name, error)


def log_failure(what: str, error: Exception) -> None:
    # An exception's message can quote an invoice or an address, so only its kind and place are logged.
    frames = "" if isinstance(error, Refusal) else "\n" + "".join(traceback.format_tb(error.__traceback__))
    _log.warning("%s failed: %s%s", what, type(error).__name__, frames)


def _attempt(row: OutboxRow, task: Task, handle: Handler) -> None:
    runtime = task.runtime
    try:
        # What the task was about may have been deleted since.
        with suppress(NotFound):
            handle(task)
    except Exception as error:
        log_failure(row.kind, error)
        wait = min(_FIRST_WAIT * 2 ** min(task.attempt - 1, 10), _LONGEST_WAIT)
        again = None if isinstance(error, Rejected) or task.is_last_attempt else runtime.clock() + wait
        with runtime.database.write() as session:
            outbox.put_off(session, row.id, again, str(error) if isinstance(error, Refusal) else type(error).__name__)
    else:
        with runtime.database.write() as session:
            outbox.remove(session, row.id)
