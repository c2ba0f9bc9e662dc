"""Keeping plans in step with Stripe."""

from app.services.outbox import Handler, Routine, Task
from app.services.subscriptions import following
from app.services.subscriptions.events import REFRESH


def _refresh(task: Task) -> None:
    following.refresh(task.actor)


HANDLERS: dict[str, Handler] = {REFRESH: _refresh}
ROUTINES: tuple[Routine, ...] = (Routine("subscriptions.check", following.SOON, following.check_subscribers),)
