"""Drafting reminders: by the ladder, or because the seller asks for one now."""

from datetime import date, timedelta
from itertools import zip_longest

from app.documents.letters.reminder_wording import in_language
from app.domain.dunning import Stage, Step, latest_mail
from app.domain.errors import InvalidInput
from app.domain.reminder import Fate
from app.services import outbox
from app.services.context import Actor, Books, Runtime
from app.services.errors import Conflict
from app.services.records import find_issued
from app.services.reminders import approving
from app.services.reminders.following import close, unsent
from app.services.reminders.policy import policy_of
from app.services.reminders.queue import Reminder, find_chase, reminder_of
from app.store import reminders
from app.store.tables import InvoiceRow
from app.store.tables.reminders import ReminderRow

# The account is locked for this many at a time.
_BATCH = 100


def draft_now(actor: Actor, invoice_id: str) -> Reminder:
    """For any unpaid invoice, late or not. It never sends. While one is unsent, that one is returned."""
    with actor.writing() as books:
        row = find_issued(books, invoice_id)
        if row.balance <= 0:
            raise Conflict(f"Nothing is owed on {row.number}, so there is nothing to remind about.")
        if twin := next((each for each in unsent(books, row) if each.reminder.step == Step.MAIL), None):
            return reminder_of(books, twin.id)
        stage = latest_mail(policy_of(books).ladder, _days_overdue(books, row))
        return reminder_of(books, _draft(books, row, stage, None).id)


def draft_everywhere(runtime: Runtime) -> None:
    with runtime.database.read() as session:
        # No time zone is more than a day ahead, so nothing due later can be overdue.
        accounts = reminders.accounts_owed(session, runtime.clock().date())
    for account_id in accounts:
        try:
            draft_due(Actor(runtime, account_id))
        except Exception as error:
            outbox.log_failure("Drafting an account's reminders", error)


def draft_due(actor: Actor) -> int:
    """Each overdue invoice's latest stage, unless it has had it. Says how many were drafted."""
    drafted = 0
    while True:
        with actor.reading() as books:
            if not _due(books):
                return drafted
        with actor.writing() as books:
            # Asked again under the lock, as another worker may have been first.
            for row, stage in _due(books):
                _climb(books, row, stage)
                drafted += 1


def _due(books: Books) -> list[tuple[InvoiceRow, Stage]]:
    ladder = policy_of(books).ladder
    for stage, following in zip_longest(ladder, ladder[1:]):
        if rows := reminders.due_for(books.session, books.account.id, books.today, stage, following, _BATCH):
            return [(row, stage) for row in rows]
    return []


def _climb(books: Books, row: InvoiceRow, stage: Stage) -> None:
    for earlier in unsent(books, row):
        close(books, earlier, Fate.SUPERSEDED, f"“{stage.name}” took its place.")
    reminder = _draft(books, row, stage, stage.key)
    if stage.step is Step.MAIL and _goes_unasked(books, row, _due_date(books, row) + timedelta(days=stage.days)):
        try:
            approving.post(books, find_chase(books, reminder.id), automatic=True)
        except (Conflict, InvalidInput) as obstacle:
            reminder.cause = f"It could not go by itself. {obstacle}"


def _goes_unasked(books: Books, row: InvoiceRow, stage_day: date) -> bool:
    """Not for a stage from before the opt-in, nor from before a backdated invoice was issued."""
    after = policy_of(books).automatic_after
    return after is not None and stage_day > max(after, books.local_date(row.issued_at or books.now))


def _draft(books: Books, row: InvoiceRow, stage: Stage, key: str | None) -> ReminderRow:
    language = row.issued.look.language if row.issued and stage.step is Step.MAIL else "en"
    reminder = ReminderRow(
        account_id=row.account_id,
        invoice_id=row.id,
        stage=key,
        step=stage.step,
        name=stage.name,
        subject=in_language(stage.subject, language),
        message=in_language(stage.message, language),
        days_overdue=_days_overdue(books, row),
        balance=row.balance,
        state=Fate.WAITING,
        created_at=books.now,
    )
    books.session.add(reminder)
    books.session.flush()
    books.audit(row.id, "reminder.drafted", name=stage.name)
    return reminder


def _due_date(books: Books, row: InvoiceRow) -> date:
    return row.due_date or books.today


def _days_overdue(books: Books, row: InvoiceRow) -> int:
    return (books.today - _due_date(books, row)).days
