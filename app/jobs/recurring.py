"""Making the recurring invoices that have fallen due."""

from datetime import timedelta

from app.services.outbox import Handler, Routine
from app.services.recurring import running

HANDLERS: dict[str, Handler] = {}
ROUTINES: tuple[Routine, ...] = (Routine("recurring.run", timedelta(minutes=5), running.run_everywhere),)
