"""Fetching exchange rates."""

from datetime import timedelta

from app.services.exchange import fetching
from app.services.outbox import Handler, Routine, Task


def _fetch(task: Task) -> None:
    fetching.fetch(task.runtime)


HANDLERS: dict[str, Handler] = {fetching.FETCH: _fetch}
ROUTINES: tuple[Routine, ...] = (Routine("exchange.refresh", timedelta(hours=1), fetching.keep_fresh),)
