"""Making the invoices that have fallen due, one period to a transaction."""

from datetime import date, timedelta

from app.domain.errors import Refusal
from app.domain.roles import Duty, Role
from app.services import addressing, drafting, outbox
from app.services.context import Actor, Books, Runtime
from app.services.errors import Conflict, QuotaReached
from app.services.mail import allowance, sending
from app.services.mail.addresses import client_address
from app.services.records import InvoiceRecord
from app.services.records import find as find_invoice
from app.services.recurring import content
from app.services.recurring.managing import move_on
from app.services.recurring.viewing import State, find
from app.store import people, recurring
from app.store.tables.recurring import RecurrenceRow, RunRow

_AT_QUOTA = "It goes on by itself next month, or when you upgrade. No period is lost."
_FAULT = "Its invoice could not be made, because of a fault on this server. It will be tried again."


def run_everywhere(runtime: Runtime) -> None:
    with runtime.database.read() as session:
        # No time zone is more than a day ahead.
        due = recurring.due(session, runtime.clock().date() + timedelta(days=1))
    for account_id, recurrence_id in due:
        try:
            run_due(Actor(runtime, account_id), recurrence_id)
        except Exception as error:
            outbox.log_failure("A recurring invoice", error)


def run_due(actor: Actor, recurrence_id: str) -> int:
    """Every period up to today, oldest first. Says how many invoices were made."""
    made = 0
    while _run_next(actor, recurrence_id):
        made += 1
    return made


def _run_next(actor: Actor, recurrence_id: str) -> bool:
    with actor.writing() as books:
        # Read under the lock, as another worker may have been first.
        row = find(books, recurrence_id)
        if row.next_on is None or row.next_on > books.today:
            return False
        try:
            with actor.writing():
                _bill(actor.runtime, books, row, row.next_on)
        except Refusal as refusal:
            _hold(books, row, f"{refusal} {_AT_QUOTA}" if isinstance(refusal, QuotaReached) else str(refusal))
        except Exception as error:
            outbox.log_failure("A recurring invoice", error)
            _hold(books, row, _FAULT)
        return row.state != State.HELD


def _bill(runtime: Runtime, books: Books, row: RecurrenceRow, day: date) -> None:
    if row.client_id is None:
        raise Conflict("Its client was deleted. Resume it to bill them all the same, or end it.")
    draft = content.current(books, row, addressing.find_client(books, row.client_id))
    record = drafting.create_draft(
        Actor(runtime, row.account_id),
        content.for_period(books, draft, row.schedule, day),
        client_id=row.client_id,
        with_pay_link=row.with_pay_link,
    )
    run = RunRow(account_id=row.account_id, recurrence_id=row.id, period_on=day, invoice_id=record.id)
    books.session.add(run)
    books.audit(row.id, "recurrence.ran", period=day.isoformat())
    row.since, row.made = day + timedelta(days=1), row.made + 1
    move_on(row)
    if row.sends:
        try:
            _send(_author(runtime, books, row), record)
        except Refusal as refusal:
            run.unsent_because = str(refusal)


def _author(runtime: Runtime, books: Books, row: RecurrenceRow) -> Actor:
    member = people.membership(books.session, row.author_id, row.account_id) if row.author_id else None
    if member is None or not Role(member.role).may(Duty.BILLING):
        raise Conflict("Whoever set it up can no longer send for this account. Save its schedule to send in your name.")
    return Actor(runtime, row.account_id, member.user_id, role=Role(member.role))


def _send(author: Actor, record: InvoiceRecord) -> None:
    with author.writing() as books:
        if obstacle := allowance.obstacle(books):
            raise obstacle
        if not client_address(books, find_invoice(books, record.id)):
            raise Conflict(f"{record.invoice.content.client.name} has no e-mail address.")
        if record.quote and record.quote.rate is None:
            raise Conflict("It needs an exchange rate, and none was to hand.")
        sending.send_invoice(author, record.id, sending.Cover())


def _hold(books: Books, row: RecurrenceRow, cause: str) -> None:
    if (row.state, row.cause) != (State.HELD, cause):
        row.state, row.cause = State.HELD, cause
        books.audit(row.id, "recurrence.held")
