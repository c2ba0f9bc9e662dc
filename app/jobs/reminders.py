"""Drafting the reminders that have fallen due."""

from datetime import timedelta

from app.services.outbox import Handler, Routine
from app.services.reminders import drafting

HANDLERS: dict[str, Handler] = {}
ROUTINES: tuple[Routine, ...] = (Routine("reminders.draft", timedelta(minutes=15), drafting.draft_everywhere),)
