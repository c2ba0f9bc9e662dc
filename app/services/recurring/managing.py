"""Setting up, changing, pausing and ending a recurring invoice."""

from datetime import date

from app.domain.errors import InvalidInput, check_text
from app.domain.invoice import Draft
from app.domain.schedule import Schedule
from app.reading.amending.reader import MAX_SENTENCE
from app.reading.proposal import Answers
from app.services import amending, client_defaults, drafting, records
from app.services.context import Actor, Books
from app.services.errors import Conflict
from app.services.recurring import content
from app.services.recurring.viewing import Recurrence, State, find, recurrence_of
from app.store import recurring
from app.store.tables import InvoiceRow
from app.store.tables.recurring import RecurrenceRow


def create(
    actor: Actor, draft: Draft, client_id: str | None, schedule: Schedule, *, sends: bool, with_pay_link: bool = True
) -> Recurrence:
    with actor.writing() as books:
        check_start(schedule, books.today)
        row = RecurrenceRow(account_id=books.account.id, schedule=schedule, sends=sends, since=schedule.start, made=0)
        row.with_pay_link = with_pay_link
        content.keep(books, row, draft, client_id)
        move_on(row)
        books.session.add(row)
        books.session.flush()
        return _changed(books, row, "recurrence.created")


def create_from_invoice(actor: Actor, invoice_id: str, schedule: Schedule, *, sends: bool = False) -> Recurrence:
    """The invoice itself stays as it is, and is not one of the count."""
    with actor.writing() as books:
        source = _source(books, invoice_id)
        draft = drafting.fresh_copy(books, source)
        return create(actor, draft, source.client_id, schedule, sends=sends, with_pay_link=source.with_pay_link)


def reschedule(actor: Actor, recurrence_id: str, schedule: Schedule, *, sends: bool) -> Recurrence:
    with actor.writing() as books:
        row = _open(books, recurrence_id)
        if _anchor(schedule) != _anchor(row.schedule):
            _check_move(books, row, schedule)
            row.since = schedule.start
        if not any(schedule.dates(row.since, row.made)):
            raise InvalidInput("end", "That leaves no further invoice. To stop now, end the recurring invoice.")
        row.schedule, row.sends = schedule, sends
        if row.state == State.ACTIVE:
            move_on(row)
        return _changed(books, row, "recurrence.rescheduled")


def amend(actor: Actor, recurrence_id: str, text: str, answers: Answers | None = None) -> Recurrence:
    """By a sentence, as a draft is. Invoices already made stay as they are."""
    with actor.writing() as books:
        row = _open(books, recurrence_id)
        check_text("text", text, MAX_SENTENCE)
        if not text.strip():
            raise InvalidInput("text", "Say what to change, as in “make it $2,200”.")
        before = content.current(books, row, client_defaults.saved(books, row.client_id))
        draft, client_id = amending.changed_by(books, text, answers or {}, before, row.client_id)
        if content.repeatable(books, draft) != draft:
            raise InvalidInput("text", "A fixed date or a deposit cannot repeat. For payment, say “net 14”.")
        content.keep(books, row, draft, client_id)
        return _changed(books, row, "recurrence.edited")


def replace_content(actor: Actor, recurrence_id: str, invoice_id: str) -> Recurrence:
    with actor.writing() as books:
        row, source = _open(books, recurrence_id), _source(books, invoice_id)
        content.keep(books, row, drafting.fresh_copy(books, source), source.client_id)
        row.with_pay_link = source.with_pay_link
        return _changed(books, row, "recurrence.edited")


def pause(actor: Actor, recurrence_id: str) -> Recurrence:
    with actor.writing() as books:
        row = _open(books, recurrence_id)
        row.state, row.cause, row.next_on = State.PAUSED, "", None
        books.audit(row.id, "recurrence.paused")
        return recurrence_of(books, row)


def resume(actor: Actor, recurrence_id: str, *, catch_up: bool = False) -> Recurrence:
    """Dates that passed during a pause by hand are skipped, unless `catch_up`. Skipped ones use none of the count."""
    with actor.writing() as books:
        row = _open(books, recurrence_id)
        if row.state == State.PAUSED and not catch_up:
            row.since = max(row.since, books.today)
        if row.client_id is None:
            content.keep(books, row, content.current(books, row, None), None)
        move_on(row)
        return _changed(books, row, "recurrence.resumed")


def end(actor: Actor, recurrence_id: str) -> Recurrence:
    with actor.writing() as books:
        row = find(books, recurrence_id)
        if row.state != State.ENDED:
            row.state, row.cause, row.next_on = State.ENDED, "", None
            books.audit(row.id, "recurrence.ended")
        return recurrence_of(books, row)


def move_on(row: RecurrenceRow) -> None:
    row.next_on = next(row.schedule.dates(row.since, row.made), None)
    row.state, row.cause = State.ACTIVE if row.next_on else State.ENDED, ""


def check_start(schedule: Schedule, today: date) -> None:
    # A mistyped year would otherwise send a client years of invoices at once.
    if schedule.start < today:
        raise InvalidInput("start", f"The first date, {schedule.start}, has passed. Choose today or a later day.")


def _anchor(schedule: Schedule) -> tuple[object, ...]:
    return schedule.rhythm, schedule.start, schedule.day or schedule.start.day


def _check_move(books: Books, row: RecurrenceRow, schedule: Schedule) -> None:
    """New dates must neither drop a period that is owed nor bill one again."""
    if row.next_on and row.next_on < books.today:
        raise Conflict(f"The invoice for {row.next_on} has yet to be made. To give it up, pause this one first.")
    check_start(schedule, books.today)
    for run, _ in recurring.latest_runs(books.session, row.id, 1):
        billed_to = min(each.calendar_end(run.period_on) for each in (row.schedule, schedule))
        if schedule.start <= billed_to:
            raise InvalidInput("start", f"That period was billed on {run.period_on}. Choose a date after {billed_to}.")


def _source(books: Books, invoice_id: str) -> InvoiceRow:
    source = records.find(books, invoice_id)
    if source.typed_client and source.draft:
        raise Conflict(f"“{source.typed_client}” was taken to mean {source.client_name}. Confirm that on the draft.")
    return source


def _open(books: Books, recurrence_id: str) -> RecurrenceRow:
    row = find(books, recurrence_id)
    if row.state == State.ENDED:
        raise Conflict("This recurring invoice has ended. Make a new one from any of its invoices.")
    return row


def _changed(books: Books, row: RecurrenceRow, action: str) -> Recurrence:
    row.author_id = books.user_id
    books.audit(row.id, action)
    return recurrence_of(books, row)
