"""After the faults, the workers catch up. Their long waits are cut short, and nothing else is done for them."""

import time
from collections.abc import Callable

from sqlalchemy import func, select, update

from app.services.context import Runtime
from app.services.outbox import claim_lasts
from app.store.tables.cards import WatchRow
from app.store.tables.work import OutboxRow, RoutineRow
from benchmarks.soak.fleet import Fleet

_PATIENCE_SECONDS = 120


def wait_for(fleet: Fleet, condition: Callable[[], bool]) -> bool:
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while not condition():
        if time.monotonic() > deadline:
            return False
        fleet.revive()
        time.sleep(0.3)
    return True


def drain(runtime: Runtime, fleet: Fleet) -> list[str]:
    """Until Stripe's events have been read once more, which finds the lost webhooks, and no task is left."""
    began = runtime.clock()

    def is_drained() -> bool:
        now = runtime.clock()
        with runtime.database.write() as session:
            # Later than any claim can last, so it is a wait before a retry.
            session.execute(update(OutboxRow).where(OutboxRow.due_at > now + claim_lasts(runtime)).values(due_at=now))
            if session.scalar(select(func.count()).where(OutboxRow.due_at.is_not(None))):
                return False
            behind = update(WatchRow).where(WatchRow.read_to < began, WatchRow.due_at.is_not(None)).values(due_at=now)
            if not session.scalars(behind.returning(WatchRow.id)).all():
                return True
            session.execute(update(RoutineRow).filter_by(name="cards.checks").values(due_at=now))
        return False

    faults = [] if wait_for(fleet, is_drained) else [f"The queues did not drain in {_PATIENCE_SECONDS} seconds."]
    with runtime.database.read() as session:
        left = session.scalars(select(OutboxRow))
        return faults + [f"A {task.kind} task was left undone: {task.last_error}" for task in left]
