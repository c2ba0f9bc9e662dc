"""Delivering one queued mail now, for a caller who cannot count on a worker. No other mail is touched."""

import time

from app.domain.errors import Refusal
from app.services import outbox
from app.services.context import Actor
from app.services.mail import delivery, posting
from app.services.mail.history import Mail, mail_of
from app.services.reminders.queue import Reminder, find_chase, get_reminder
from app.store import mails

_LOOK_EVERY = 0.2


def deliver_mail(actor: Actor, mail_id: str) -> Mail:
    """One attempt, and what came of it. After a passing failure, the mail stays in the outbox."""
    # Refuses an outsider and a read-only actor, which the worker's own actor would not.
    with actor.writing() as books:
        delivery.find_mail(books, mail_id)
    try:
        delivery.deliver(outbox.Task(actor.runtime, actor.account_id, mail_id, attempt=1))
    except Refusal:
        # The cause is noted on the mail, unless a server's worker was first.
        _wait_for_worker(actor, mail_id)
    except Exception as error:
        outbox.log_failure(posting.DELIVER, error)
    with actor.writing() as books:
        row = delivery.find_mail(books, mail_id)
        if not posting.State(row.state).is_pending:
            mails.drop_tasks(books.session, row)
        return mail_of(books, row)


def deliver_reminder(actor: Actor, reminder_id: str) -> Reminder:
    """Only one that was approved has a mail to deliver."""
    with actor.reading() as books:
        mail_id = find_chase(books, reminder_id).reminder.mail_id
    if mail_id:
        deliver_mail(actor, mail_id)
    return get_reminder(actor, reminder_id)


def _wait_for_worker(actor: Actor, mail_id: str) -> None:
    deadline = time.monotonic() + actor.runtime.settings.smtp_timeout
    while time.monotonic() < deadline:
        with actor.reading() as books:
            if not delivery.is_leaving(books, delivery.find_mail(books, mail_id)):
                return
        time.sleep(_LOOK_EVERY)
