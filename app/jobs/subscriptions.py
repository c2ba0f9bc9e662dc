"""Keeping plans in step with Stripe."""

from app.services.outbox import Handler, Routine

HANDLERS: dict[str, Handler] = {}
ROUTINES: tuple[Routine, ...] = ()
