"""The worker. Each outside service has a lane of its own, so a slow one holds up no other."""

import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from typing import TYPE_CHECKING

from app.discovery import modules_of
from app.services import outbox
from app.services.context import Runtime
from app.services.outbox import Handler, Routine

if TYPE_CHECKING:
    from app.gateways.bell import Bell

_IDLE_SECONDS = 1.0


@dataclass(frozen=True)
class Lane:
    handlers: Mapping[str, Handler]
    routines: Sequence[Routine]

    @property
    def queue(self) -> str:
        """Where its bell rings. A lane of routines alone has none."""
        return min(self.handlers, default="")


LANES = tuple(Lane(each.HANDLERS, each.ROUTINES) for each in modules_of("app.jobs") if each.__name__ != __name__)


def work_off(runtime: Runtime) -> None:
    """Does every task that is due now, and those that they lead to."""
    while sum(outbox.work_off(runtime, lane.handlers) for lane in LANES):
        pass


def run_routines(runtime: Runtime) -> None:
    for lane in LANES:
        outbox.run_routines(runtime, lane.routines)


@contextmanager
def ringing(runtime: Runtime) -> Iterator["Bell | None"]:
    """With Redis, each task that this process commits wakes a worker, on whichever machine."""
    if runtime.settings.redis_url is None:
        yield None
        return
    from app.gateways.bell import Bell

    queues = {kind: lane.queue for lane in LANES for kind in lane.handlers}
    bell = Bell(runtime.settings.redis_url.get_secret_value(), set(queues.values()))
    with closing(bell), outbox.announcing(runtime, lambda kind: bell.ring(queues[kind])):
        yield bell


@contextmanager
def working(runtime: Runtime, idle_seconds: float = _IDLE_SECONDS, bell: "Bell | None" = None) -> Iterator[None]:
    """Works in the background. On leaving, it finishes the tasks in hand and takes no more."""
    stop = threading.Event()
    threads = [threading.Thread(target=_keep_working, args=(runtime, lane, stop, idle_seconds, bell)) for lane in LANES]
    for thread in threads:
        thread.start()
    try:
        yield
    finally:
        stop.set()
        for thread in threads:
            thread.join()


def _keep_working(
    runtime: Runtime, lane: Lane, stop: threading.Event, idle_seconds: float, bell: "Bell | None"
) -> None:
    while not stop.is_set():
        busy = 0
        try:
            outbox.run_routines(runtime, lane.routines)
            busy = outbox.work_off(runtime, lane.handlers, most=1)
        except Exception as error:
            # The database may be away for a moment. The work is still in it.
            outbox.log_failure("The worker", error)
        if not busy and not (bell and lane.queue and bell.listen(lane.queue)):
            stop.wait(idle_seconds)
