"""Keeping card payments in step with Stripe."""

from datetime import timedelta

from app.services.cards import following, links, reconciling, settling
from app.services.outbox import Handler, Routine

HANDLERS: dict[str, Handler] = {
    following.CLOSE: lambda task: settling.settle(task.actor, task.subject_id),
    following.LINK: lambda task: links.ensure_link(task.actor, task.subject_id),
    reconciling.CHECK: lambda task: reconciling.check(task.actor, task.subject_id),
}
ROUTINES: tuple[Routine, ...] = (
    Routine("cards.checks", timedelta(minutes=1), reconciling.queue_checks),
    Routine("cards.forget", timedelta(days=1), reconciling.forget_old_events),
)
