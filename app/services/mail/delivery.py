"""Handing one waiting mail to the server, and noting what came of it."""

from collections.abc import Callable
from dataclasses import replace

from app.documents.letters.mime import Parcel, as_message
from app.domain.errors import Refusal
from app.gateways.errors import Rejected, Unavailable
from app.services.context import Actor, Books
from app.services.errors import NotFound
from app.services.mail import writers
from app.services.mail.addresses import in_ascii, sender_address
from app.services.mail.allowance import NoMailServer
from app.services.mail.posting import Kind, State, Withdrawn, settle
from app.services.outbox import Task, claim_lasts
from app.store import mails
from app.store.tables.mail import MailRow


def _write_reminder(actor: Actor, mail: MailRow) -> Parcel:
    # Reminders and quotes are built on mail, so importing them at the top would make a circle.
    from app.services.reminders.writing import write_reminder

    return write_reminder(actor, mail)


def _write_quote(actor: Actor, mail: MailRow) -> Parcel:
    from app.services.quotes.mailing import write_quote

    return write_quote(actor, mail)


_WRITERS: dict[Kind, Callable[[Actor, MailRow], Parcel]] = {
    Kind.INVOICE: writers.write_invoice,
    Kind.RECEIPT: writers.write_acknowledgement,
    Kind.CREDIT_NOTE: writers.write_credit_note,
    Kind.QUOTE: _write_quote,
    Kind.REMINDER: _write_reminder,
    Kind.PAYMENT_NOTICE: writers.write_acknowledgement,
    Kind.ALERT: writers.write_alert,
    Kind.NOTICE: writers.write_notice,
}
# Just under the outbox's own claim, so that the mail is free again when a dead worker's task is.
_SHARE_OF_CLAIM = 29 / 30


def deliver(task: Task) -> None:
    with task.actor.writing() as books:
        mail = find_mail(books, task.subject_id)
        if not State(mail.state).is_pending:
            return
        if is_leaving(books, mail):
            raise Unavailable("Another worker is sending this mail.")
        mail.claimed_until = books.now + claim_lasts(task.runtime) * _SHARE_OF_CLAIM
    author = replace(task.actor, user_id=mail.user_id)
    try:
        remark = _hand_over(author, mail)
    except Withdrawn as reason:
        _note(author, mail.id, State.WITHDRAWN, str(reason))
    except Rejected as refusal:
        _note(author, mail.id, State.FAILED, str(refusal))
    except Exception as error:
        cause = str(error) if isinstance(error, Refusal) else "Something went wrong on our side."
        _note(author, mail.id, State.FAILED if task.is_last_attempt else State.RETRYING, cause)
        raise
    else:
        _note(author, mail.id, State.SENT, remark)


def find_mail(books: Books, mail_id: str) -> MailRow:
    mail = mails.get(books.session, books.account.id, mail_id) if mail_id.isalnum() else None
    if mail is None:
        raise NotFound("mail")
    return mail


def is_leaving(books: Books, mail: MailRow) -> bool:
    return mail.claimed_until is not None and mail.claimed_until > books.now


def _hand_over(author: Actor, mail: MailRow) -> str:
    runtime, kind = author.runtime, Kind(mail.kind)
    if runtime.mailer is None:
        raise NoMailServer
    sender = sender_address(runtime.settings, runtime.mailer)
    parcel = _WRITERS[kind](author, mail)
    letter = replace(parcel.letter, to=in_ascii(mail.recipient), reply_to=in_ascii(parcel.letter.reply_to))
    message = as_message(replace(parcel, letter=letter), sender, runtime.clock())
    # The same on every attempt, so that a mail program can tell a repeat.
    message["Message-ID"] = f"<{mail.id}@{sender.rpartition('@')[2]}>"
    if kind not in (Kind.INVOICE, Kind.CREDIT_NOTE, Kind.QUOTE):
        message["Auto-Submitted"] = "auto-generated"
    return runtime.mailer.send(message, sender, letter.to, in_ascii(mail.copy_to))


def _note(author: Actor, mail_id: str, state: State, cause: str) -> None:
    with author.writing() as books:
        mail = find_mail(books, mail_id)
        settle(mail, state, cause)
        if state is State.SENT:
            mail.sent_at = books.now
        if mail.invoice_id and Kind(mail.kind).is_for_clients and not state.is_pending:
            sent = "invoice.reminded" if mail.kind == Kind.REMINDER else "invoice.mailed"
            action = sent if state is State.SENT else f"invoice.mail_{state}"
            books.audit(mail.invoice_id, action, kind=mail.kind, to=mail.recipient)
