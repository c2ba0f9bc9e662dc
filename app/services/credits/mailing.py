"""E-mailing a credit note, through the same queue and daily limit as invoices."""

from app.documents.letters import wording
from app.services.context import Actor, Books
from app.services.credits.notes import find_note
from app.services.mail import by_hand, sending, writers
from app.services.mail.addresses import clean_recipient, client_address
from app.services.mail.history import Mail
from app.services.mail.posting import Kind
from app.services.mail.sending import Cover
from app.services.records import find
from app.store.tables.mail import MailRow


def usual_cover(actor: Actor, invoice_id: str, note_id: str) -> Cover:
    with actor.reading() as books:
        return Cover(*_filled_in(books, invoice_id, note_id, Cover()))


def send_note(actor: Actor, invoice_id: str, note_id: str, cover: Cover) -> Mail:
    with actor.writing() as books:
        find_note(books, invoice_id, note_id)
        row = find(books, invoice_id)
        return sending.queue_once(books, row, cover, lambda: _prepare(actor, invoice_id, note_id, cover))


def message_file(actor: Actor, invoice_id: str, note_id: str, cover: Cover) -> by_hand.MessageFile:
    return by_hand.as_file(actor, writers.write_credit_note(actor, _prepare(actor, invoice_id, note_id, cover)))


def _prepare(actor: Actor, invoice_id: str, note_id: str, cover: Cover) -> MailRow:
    with actor.writing() as books:
        to, subject, message = _filled_in(books, invoice_id, note_id, cover)
        recipient = clean_recipient(to)
        sending.check_wording(subject, message)
        sending.confirm_client(actor, find(books, invoice_id), cover)
        about = {"invoice_id": invoice_id, "about_id": note_id}
        return MailRow(kind=Kind.CREDIT_NOTE, recipient=recipient, subject=subject, message=message, **about)


def _filled_in(books: Books, invoice_id: str, note_id: str, cover: Cover) -> tuple[str, str, str]:
    note, row = find_note(books, invoice_id, note_id), find(books, invoice_id)
    subject, message = wording.usual_credit_cover(writers.matter_of(books, row), note.issued)
    return (
        client_address(books, row) if cover.to is None else cover.to,
        subject if cover.subject is None else cover.subject,
        message if cover.message is None else cover.message,
    )
