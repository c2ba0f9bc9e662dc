"""Delivering outgoing webhooks."""

from datetime import timedelta

from app.services.outbox import Handler, Routine
from app.services.webhooks import delivering, events, log, overdue

HANDLERS: dict[str, Handler] = {events.DELIVER: delivering.deliver}
ROUTINES: tuple[Routine, ...] = (
    Routine("webhooks.overdue", timedelta(minutes=15), overdue.announce_everywhere),
    Routine("webhooks.prune", timedelta(hours=6), log.prune),
)
