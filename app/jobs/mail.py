"""Sending mail."""

from app.services.mail import delivery, posting
from app.services.outbox import Handler, Routine

HANDLERS: dict[str, Handler] = {posting.DELIVER: delivery.deliver}
ROUTINES: tuple[Routine, ...] = ()
