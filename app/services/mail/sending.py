"""E-mailing an invoice to its client. Sending a draft issues it."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace

from app.documents.letters import wording
from app.documents.letters.letter import Letter
from app.documents.letters.mime import one_line
from app.domain.errors import InvalidInput, check_text
from app.services import addressing, clients, drafting, issuing
from app.services.context import Actor, Books
from app.services.errors import Conflict
from app.services.mail import allowance, posting
from app.services.mail.addresses import clean_recipient, client_address
from app.services.mail.history import Mail, mail_of
from app.services.mail.posting import Kind, State
from app.services.mail.writers import matter_of
from app.services.records import InvoiceRecord, find, record_of
from app.store import mails
from app.store.tables import InvoiceRow
from app.store.tables.mail import MailRow

MAX_SUBJECT = 300
MAX_MESSAGE = 5000


@dataclass(frozen=True)
class Cover:
    """What the sender decides. None stands for the usual."""

    to: str | None = None
    subject: str | None = None
    message: str | None = None
    copy_to_me: bool = False
    client_confirmed: bool = False
    version: int | None = None
    """With it, only the draft that the user was looking at is issued."""


@dataclass(frozen=True)
class Preview:
    record: InvoiceRecord
    letter: Letter
    message: str
    obstacle: Conflict | None


def preview(actor: Actor, invoice_id: str, cover: Cover) -> Preview:
    with actor.reading() as books:
        row = find(books, invoice_id)
        to, subject, message = _filled_in(books, row, cover)
        letter = wording.invoice_letter(matter_of(books, row), to, subject, message)
        return Preview(record_of(books, row), letter, message, _void(row) or allowance.obstacle(books))


def send_invoice(actor: Actor, invoice_id: str, cover: Cover) -> Mail:
    """Issues and queues, both or neither. While the very same mail still waits, it is not queued again."""
    with actor.writing() as books:
        return queue_once(books, find(books, invoice_id), cover, lambda: prepare(actor, invoice_id, cover))


def queue_once(books: Books, row: InvoiceRow, cover: Cover, write: Callable[[], MailRow]) -> Mail:
    obstacle = allowance.obstacle(books)
    if obstacle and not isinstance(obstacle, allowance.DailyLimitReached):
        raise obstacle
    mail = write()
    if twin := _waiting_twin(books, row, mail):
        return mail_of(books, twin)
    if obstacle:
        raise obstacle
    if cover.copy_to_me and (own := allowance.verified_address(books)).lower() != mail.recipient.lower():
        mail.copy_to = own
    posting.post(books, mail)
    books.audit(row.id, "invoice.mail_queued", kind=mail.kind, to=mail.recipient)
    return mail_of(books, mail)


def prepare(actor: Actor, invoice_id: str, cover: Cover) -> MailRow:
    """All that comes before the mail, whoever sends it. The row is not stored."""
    with actor.writing() as books:
        row = find(books, invoice_id)
        if void := _void(row):
            raise void
        to, subject, message = _filled_in(books, row, cover)
        recipient = clean_recipient(to)
        check_wording(subject, message)
        confirm_client(actor, row, cover)
        issuing.issue(actor, invoice_id, version=cover.version)
        _remember_address(actor, books, row, recipient)
        _, subject, message = _filled_in(books, row, replace(cover, subject=subject, message=message))
        return MailRow(
            kind=Kind.INVOICE, invoice_id=row.id, recipient=recipient, subject=one_line(subject), message=message
        )


def check_wording(subject: str, message: str) -> None:
    check_text("subject", subject, MAX_SUBJECT)
    check_text("message", message, MAX_MESSAGE)
    if not one_line(subject):
        raise InvalidInput("subject", "Give the mail a subject.")


def _filled_in(books: Books, row: InvoiceRow, cover: Cover) -> tuple[str, str, str]:
    matter, number = matter_of(books, row), row.number or wording.NUMBER
    subject = wording.usual_subject(matter) if cover.subject is None else cover.subject
    message = wording.usual_message(matter) if cover.message is None else cover.message
    to = client_address(books, row) if cover.to is None else cover.to
    return to, subject.replace(wording.NUMBER, number), message.replace(wording.NUMBER, number)


def _void(row: InvoiceRow) -> Conflict | None:
    return Conflict(f"{row.number} is void, so it cannot be sent.") if row.voided_at else None


def confirm_client(actor: Actor, row: InvoiceRow, cover: Cover) -> None:
    if not row.typed_client:
        return
    if not cover.client_confirmed:
        guess = f"“{row.typed_client}” was taken to mean your saved client {row.client_name}."
        raise InvalidInput("confirm_client", f"{guess} Confirm that before anything is mailed.")
    drafting.settle_client_match(actor, row.id, correct=True)


def _remember_address(actor: Actor, books: Books, row: InvoiceRow, address: str) -> None:
    is_own = address.lower() in (actor.email.lower(), books.business.email.lower())
    if row.client_id and not is_own and not addressing.find_client(books, row.client_id).party.email:
        # A fault in the client's other details is no reason to hold the mail back.
        with suppress(InvalidInput):
            clients.update_client(actor, row.client_id, email=address)


def _waiting_twin(books: Books, row: InvoiceRow, mail: MailRow) -> MailRow | None:
    wanted = (mail.kind, mail.about_id or "", mail.recipient, one_line(mail.subject), mail.message)
    pending = (
        each for each in mails.of_invoice(books.session, books.account.id, row.id) if State(each.state).is_pending
    )
    return next(
        (each for each in pending if (each.kind, each.about_id, each.recipient, each.subject, each.message) == wanted),
        None,
    )
