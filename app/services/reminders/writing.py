"""A reminder as a mail, worded at the moment it leaves."""

from app.documents.letters.letter import Letter
from app.documents.letters.mime import Parcel
from app.domain.reminder import Fate
from app.services.context import Actor
from app.services.mail.posting import Withdrawn
from app.services.mail.writers import with_invoice_pdf
from app.services.reminders.queue import get_reminder
from app.store.tables.mail import MailRow


def write_reminder(actor: Actor, mail: MailRow) -> Parcel:
    return with_invoice_pdf(actor, mail, _approved_letter)


def _approved_letter(actor: Actor, mail: MailRow) -> Letter:
    reminder = get_reminder(actor, mail.about_id)
    if reminder.fate is not Fate.APPROVED or reminder.letter is None or reminder.record.standing.amount_due <= 0:
        raise Withdrawn(reminder.cause or "The reminder was withdrawn before it could be sent.")
    return reminder.letter
