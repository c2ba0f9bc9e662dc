"""Putting mail in the outbox, in the transaction of whatever caused it."""

from enum import StrEnum

from pydantic import TypeAdapter

from app.documents.letters.letter import Letter as Letter
from app.documents.letters.mime import one_line
from app.services import outbox, sealing
from app.services.context import Books
from app.store.tables.mail import MailRow

DELIVER = "mail.deliver"
_SEAL = "letter"


class Kind(StrEnum):
    """A new kind needs a writer in `delivery.py`, and nothing else."""

    INVOICE = "invoice"
    RECEIPT = "receipt"
    REMINDER = "reminder"
    CREDIT_NOTE = "credit_note"
    QUOTE = "quote"
    PAYMENT_NOTICE = "payment_notice"
    ALERT = "alert"
    NOTICE = "notice"

    @property
    def is_for_clients(self) -> bool:
        return self not in (Kind.PAYMENT_NOTICE, Kind.ALERT, Kind.NOTICE)


class State(StrEnum):
    WAITING = "waiting"
    RETRYING = "retrying"
    SENT = "sent"
    """The mail server accepted it. What happens after that is not known."""
    FAILED = "failed"
    CANCELLED = "cancelled"
    WITHDRAWN = "withdrawn"
    """What it had to say was no longer true when its turn came."""

    @property
    def is_pending(self) -> bool:
        return self in (State.WAITING, State.RETRYING)


class Withdrawn(Exception):
    """Raised by a writer, with the reason to show."""


def post_notice(books: Books, letter: Letter) -> bool:
    """From the service to a user. False, with nothing stored, where no mail server is set."""
    if not books.settings.smtp_url:
        return False
    sealed = sealing.seal(books.settings, _SEAL, TypeAdapter(Letter).dump_json(letter).decode())
    post(books, MailRow(kind=Kind.NOTICE, recipient=letter.to, subject="", sealed=sealed))
    return True


def open_notice(books: Books, mail: MailRow) -> Letter:
    try:
        letter = TypeAdapter(Letter).validate_json(sealing.unseal(books.settings, _SEAL, mail.sealed or ""))
    except sealing.BrokenSeal as broken:
        raise Withdrawn(str(broken)) from None
    if letter.expires_at and letter.expires_at <= books.now:
        raise Withdrawn("Its link expired before it could be sent.")
    return letter


def post(books: Books, mail: MailRow) -> MailRow:
    """For mail to a client, the caller has asked `allowance` first."""
    queue(books, file(books, mail, State.WAITING))
    return mail


def file(books: Books, mail: MailRow, state: State) -> MailRow:
    mail.account_id, mail.user_id, mail.created_at = books.account.id, books.user_id, books.now
    mail.subject, mail.state = one_line(mail.subject), state
    books.session.add(mail)
    books.session.flush()
    return mail


def queue(books: Books, mail: MailRow) -> None:
    mail.state, mail.cause = State.WAITING, ""
    if Kind(mail.kind).is_for_clients:
        mail.counted_at = books.now
    outbox.enqueue(books, DELIVER, mail.id)


def settle(mail: MailRow, state: State, cause: str = "") -> None:
    mail.state, mail.cause, mail.claimed_until = state, cause, None
    if not state.is_pending:
        mail.sealed = None
    if state in (State.CANCELLED, State.WITHDRAWN):
        mail.counted_at = None
