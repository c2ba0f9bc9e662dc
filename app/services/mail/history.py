"""What became of the mail to an invoice's client, and trying again or calling it off."""

from dataclasses import dataclass
from datetime import date, datetime

from app.services.context import Actor, Books
from app.services.errors import Conflict, NotFound
from app.services.mail import allowance, posting
from app.services.mail.delivery import find_mail, is_leaving
from app.services.mail.posting import Kind, State
from app.services.records import find
from app.store import mails
from app.store.tables.mail import MailRow


@dataclass(frozen=True)
class Mail:
    id: str
    kind: Kind
    to: str
    copy_to: str
    subject: str
    """Empty for a receipt, which is worded when it leaves."""
    state: State
    cause: str
    created_at: datetime
    sent_at: datetime | None
    day: date
    """When it was sent, or else written, in the seller's time zone."""


def list_mails(actor: Actor, invoice_id: str) -> list[Mail]:
    with actor.reading() as books:
        rows = mails.of_invoice(books.session, books.account.id, find(books, invoice_id).id)
        return [mail_of(books, row) for row in rows if Kind(row.kind).is_for_clients]


def retry(actor: Actor, invoice_id: str, mail_id: str) -> Mail:
    """Sends a failed mail again, or a retrying one without its wait. Any other stays as it is."""
    with actor.writing() as books:
        mail = _find(books, invoice_id, mail_id)
        if mail.state in (State.FAILED, State.RETRYING) and not is_leaving(books, mail):
            if mail.state == State.FAILED and (obstacle := allowance.obstacle(books)):
                raise obstacle
            mails.drop_tasks(books.session, mail)
            posting.queue(books, mail)
            books.audit(invoice_id, "invoice.mail_retried", kind=mail.kind, to=mail.recipient)
        return mail_of(books, mail)


def cancel(actor: Actor, invoice_id: str, mail_id: str) -> Mail:
    with actor.writing() as books:
        mail = _find(books, invoice_id, mail_id)
        if mail.state == State.SENT:
            raise Conflict("That mail has already been sent.")
        if is_leaving(books, mail):
            raise Conflict("That mail is being handed to the server right now. Look again in a moment.")
        if State(mail.state).is_pending:
            mails.drop_tasks(books.session, mail)
            posting.settle(mail, State.CANCELLED)
            books.audit(invoice_id, "invoice.mail_cancelled", kind=mail.kind, to=mail.recipient)
        return mail_of(books, mail)


def mail_of(books: Books, row: MailRow) -> Mail:
    return Mail(
        id=row.id,
        kind=Kind(row.kind),
        to=row.recipient,
        copy_to=row.copy_to,
        subject=row.subject,
        state=State(row.state),
        cause=row.cause,
        created_at=row.created_at,
        sent_at=row.sent_at,
        day=books.local_date(row.sent_at or row.created_at),
    )


def _find(books: Books, invoice_id: str, mail_id: str) -> MailRow:
    mail = find_mail(books, mail_id)
    if mail.invoice_id != invoice_id or not Kind(mail.kind).is_for_clients:
        raise NotFound("mail")
    return mail
