"""Drafting last month's time."""

from datetime import timedelta

from app.services.outbox import Handler, Routine
from app.services.time import closing

HANDLERS: dict[str, Handler] = {}
ROUTINES: tuple[Routine, ...] = (Routine("time.close", timedelta(hours=1), closing.close_everywhere),)
