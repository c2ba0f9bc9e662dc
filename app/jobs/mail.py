"""Sending mail."""

from app.services.outbox import Handler, Routine

HANDLERS: dict[str, Handler] = {}
ROUTINES: tuple[Routine, ...] = ()
