"""What the seller does with a reminder in the queue."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from app.domain.dunning import Step
from app.domain.errors import InvalidInput
from app.domain.reminder import Fate
from app.domain.reminder_text import check_wording
from app.services import clients, drafting
from app.services.context import Actor, Books
from app.services.errors import Conflict
from app.services.mail import allowance, posting
from app.services.mail.addresses import clean_recipient
from app.services.paging import MAX_PAGE_SIZE
from app.services.reminders.following import close, stop_mail
from app.services.reminders.queue import Reminder, address_of, find_chase, reminder_of
from app.store.reminders import Chase
from app.store.tables.mail import MailRow


@dataclass(frozen=True)
class Changes:
    """None leaves a part as it is."""

    to: str | None = None
    subject: str | None = None
    message: str | None = None
    client_confirmed: bool = False


@dataclass(frozen=True)
class Batch:
    approved: int
    left: int
    obstacle: Conflict | None


def edit(actor: Actor, reminder_id: str, changes: Changes) -> Reminder:
    with actor.writing() as books:
        chase = find_mailable(books, reminder_id)
        row = chase.reminder
        before = (row.subject, row.message, row.recipient)
        subject = row.subject if changes.subject is None else changes.subject
        message = row.message if changes.message is None else changes.message
        check_wording(subject, message)
        if changes.client_confirmed:
            drafting.settle_client_match(actor, row.invoice_id, correct=True)
        if changes.to is not None and changes.to.strip() != address_of(chase):
            row.recipient = clean_recipient(changes.to)
            _remember_address(actor, books, chase)
        row.subject, row.message = subject, message
        if before != (row.subject, row.message, row.recipient):
            books.audit(row.invoice_id, "reminder.edited", name=row.name)
        return reminder_of(books, reminder_id)


def approve(actor: Actor, reminder_id: str, changes: Changes | None = None) -> Reminder:
    """Puts it in the outbox. Approving twice sends once."""
    with actor.writing() as books:
        if changes not in (None, Changes()) or find_chase(books, reminder_id).fate not in (Fate.APPROVED, Fate.SENT):
            edit(actor, reminder_id, changes or Changes())
            post(books, find_chase(books, reminder_id))
        return reminder_of(books, reminder_id)


def approve_all(actor: Actor, reminder_ids: Sequence[str]) -> Batch:
    """Those of the reminders shown that raise no question, as far as the daily limit allows."""
    if len(reminder_ids) > MAX_PAGE_SIZE:
        raise InvalidInput("ids", f"Approve up to {MAX_PAGE_SIZE} reminders at a time.")
    wanted, approved, obstacle = dict.fromkeys(reminder_ids), 0, None
    with actor.writing() as books:
        for reminder_id in wanted:
            if reminder_of(books, reminder_id).is_ready and not (obstacle := allowance.obstacle(books)):
                with suppress(InvalidInput):
                    post(books, find_chase(books, reminder_id))
                    approved += 1
    return Batch(approved, len(wanted) - approved, obstacle)


def skip(actor: Actor, reminder_id: str) -> Reminder:
    """The next stage still comes."""
    return _put_away(actor, reminder_id, Fate.SKIPPED)


def mark_done(actor: Actor, reminder_id: str) -> Reminder:
    """The seller dealt with it. That does not count as sent."""
    return _put_away(actor, reminder_id, Fate.DONE)


def post(books: Books, chase: Chase, *, automatic: bool = False) -> None:
    """Refuses before it changes anything."""
    if obstacle := allowance.obstacle(books):
        raise obstacle
    row, to = chase.reminder, checked_address(chase)
    stop_mail(books, chase, posting.State.CANCELLED)
    mail = MailRow(kind=posting.Kind.REMINDER, invoice_id=row.invoice_id, about_id=row.id, recipient=to, subject="")
    row.mail_id = posting.post(books, mail).id
    row.state, row.automatic, row.cause = Fate.APPROVED, automatic, ""
    books.audit(row.invoice_id, "reminder.approved", name=row.name, to=to, by="ladder" if automatic else "user")


def checked_address(chase: Chase) -> str:
    if typed := chase.invoice.typed_client:
        guess = f"“{typed}” was taken to mean your saved client {chase.invoice.client_name}."
        raise InvalidInput("confirm_client", f"{guess} Confirm that before a reminder is mailed.")
    return clean_recipient(address_of(chase))


def find_mailable(books: Books, reminder_id: str) -> Chase:
    chase = _queued(find_chase(books, reminder_id))
    if chase.reminder.step != Step.MAIL:
        raise Conflict("This is a prompt for you, and never goes to the client. Mark it done, or skip it.")
    return chase


def _queued(chase: Chase) -> Chase:
    if not chase.fate.is_queued:
        raise Conflict(f"That reminder no longer waits: it was {chase.fate}. {chase.reminder.cause}".strip())
    return chase


def _put_away(actor: Actor, reminder_id: str, fate: Fate) -> Reminder:
    with actor.writing() as books:
        chase = find_chase(books, reminder_id)
        if chase.fate is not fate:
            close(books, _queued(chase), fate)
        return reminder_of(books, reminder_id)


def _remember_address(actor: Actor, books: Books, chase: Chase) -> None:
    address, client = chase.reminder.recipient, chase.client
    is_own = address.lower() in (actor.email.lower(), books.business.email.lower())
    if client and not client.party.email and not is_own and not chase.invoice.typed_client:
        # A fault in the client's other details is no reason to hold the reminder back.
        with suppress(InvalidInput):
            clients.update_client(actor, client.id, email=address)
