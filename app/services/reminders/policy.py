"""An account's ladder, whether it sends without approval, and whom it leaves alone."""

import secrets
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import date

from app.domain.dunning import DEFAULT_LADDER, Ladder, Stage, clean_ladder
from app.domain.reminder import Fate
from app.domain.roles import Duty
from app.services import addressing
from app.services.context import Actor, Books
from app.services.errors import Conflict
from app.services.mail import allowance, posting
from app.services.records import find_issued
from app.services.reminders.following import stop_mail
from app.store import reminders
from app.store.reminders import Chase
from app.store.tables.reminders import ReminderPauseRow, ReminderPolicyRow


@dataclass(frozen=True)
class Policy:
    ladder: Ladder = DEFAULT_LADDER
    automatic_after: date | None = None


def get_policy(actor: Actor) -> Policy:
    with actor.reading() as books:
        return policy_of(books)


def policy_of(books: Books) -> Policy:
    row = reminders.policy(books.session, books.account.id)
    return Policy(DEFAULT_LADDER if row.ladder is None else row.ladder, row.automatic_after) if row else Policy()


def set_ladder(actor: Actor, stages: Sequence[Stage]) -> Policy:
    """Reminders already drafted keep their text."""
    with actor.writing(Duty.MONEY) as books:
        before, row = policy_of(books).ladder, _stored(books)
        row.ladder = _keyed(clean_ladder(stages), before)
        if row.automatic_after and _timing(row.ladder) != _timing(before):
            # A stage moved earlier is at once due on old invoices. Those wait for approval.
            row.automatic_after = books.today
        books.audit(books.account.id, "reminder.ladder_changed", days=", ".join(str(each.days) for each in row.ladder))
        return policy_of(books)


def set_automatic(actor: Actor, *, on: bool) -> Policy:
    """It covers stages that fall due from tomorrow, so it never sends a backlog."""
    with actor.writing(Duty.MONEY) as books:
        row = _stored(books)
        if on != (row.automatic_after is not None):
            if on and (obstacle := _lasting_obstacle(books)):
                raise obstacle
            row.automatic_after = books.today if on else None
            _recall(books, lambda chase: chase.reminder.automatic)
            books.audit(books.account.id, "reminder.automatic_on" if on else "reminder.automatic_off")
        return policy_of(books)


def pause_invoice(actor: Actor, invoice_id: str, *, paused: bool) -> None:
    with actor.writing() as books:
        _set_pause(books, "invoice_id", find_issued(books, invoice_id).id, paused=paused)


def pause_client(actor: Actor, client_id: str, *, paused: bool) -> None:
    with actor.writing() as books:
        _set_pause(books, "client_id", addressing.find_client(books, client_id).id, paused=paused)


def is_paused(actor: Actor, **whose: str) -> bool:
    """Give `invoice_id` or `client_id`."""
    with actor.reading() as books:
        return reminders.pause(books.session, books.account.id, **whose) is not None


def _set_pause(books: Books, column: str, subject_id: str, *, paused: bool) -> None:
    pause = reminders.pause(books.session, books.account.id, **{column: subject_id})
    if paused and pause is None:
        books.session.add(ReminderPauseRow(account_id=books.account.id, **{column: subject_id}))
        _recall(books, lambda chase: subject_id in (chase.invoice.id, chase.invoice.client_id))
        books.audit(subject_id, "reminder.paused")
    elif pause and not paused:
        books.session.delete(pause)
        books.audit(subject_id, "reminder.resumed")


def _recall(books: Books, wanted: Callable[[Chase], bool]) -> None:
    """From the outbox back to the queue."""
    for chase in filter(wanted, reminders.in_outbox(books.session, books.account.id)):
        if chase.fate is Fate.APPROVED and stop_mail(books, chase, posting.State.CANCELLED):
            chase.reminder.state, chase.reminder.mail_id, chase.reminder.automatic = Fate.WAITING, None, False
            books.audit(chase.invoice.id, "reminder.recalled", name=chase.reminder.name)


def _lasting_obstacle(books: Books) -> Conflict | None:
    obstacle = allowance.obstacle(books)
    return None if isinstance(obstacle, allowance.DailyLimitReached) else obstacle


def _stored(books: Books) -> ReminderPolicyRow:
    row = reminders.policy(books.session, books.account.id) or ReminderPolicyRow(account_id=books.account.id)
    books.session.add(row)
    books.session.flush()
    return row


def _keyed(ladder: Ladder, before: Ladder) -> Ladder:
    """A stage without a known key is the stage that had its name, or else a new one."""
    known = {stage.key: stage.name for stage in (*DEFAULT_LADDER, *before)}
    claimed = {stage.key for stage in ladder}
    keyed = []
    for stage in ladder:
        by_name = (key for key, name in known.items() if name == stage.name and key not in claimed)
        key = stage.key if stage.key in known else next(by_name, secrets.token_hex(6))
        known.pop(key, None)
        keyed.append(replace(stage, key=key))
    return tuple(keyed)


def _timing(ladder: Ladder) -> list[tuple[str, int, str]]:
    return [(stage.key, stage.days, stage.step) for stage in ladder]
