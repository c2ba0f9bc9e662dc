"""A reminder for the seller's own mail program. Nothing here sends, or says that it did."""

from dataclasses import replace

from app.documents.letters.mime import Parcel, as_message
from app.services import printing
from app.services.cards import links
from app.services.context import Actor
from app.services.errors import Conflict
from app.services.mail.addresses import in_ascii
from app.services.mail.by_hand import MessageFile
from app.services.reminders.approving import checked_address, find_mailable
from app.services.reminders.queue import get_reminder


def message_file(actor: Actor, reminder_id: str) -> MessageFile:
    with actor.reading() as books:
        chase = find_mailable(books, reminder_id)
        to, invoice_id = checked_address(chase), chase.invoice.id
    links.ensure_link(actor, invoice_id)
    pdf = printing.current_pdf(actor, invoice_id)
    letter = get_reminder(actor, reminder_id).letter
    if letter is None:
        raise Conflict("That reminder was withdrawn just now.")
    parcel = Parcel(replace(letter, to=in_ascii(to), reply_to=""), pdf.filename, pdf.content)
    message = as_message(parcel, in_ascii(letter.reply_to), actor.runtime.clock())
    message["X-Unsent"] = "1"
    return MessageFile(f"Reminder-{pdf.filename.removesuffix('.pdf')}.eml", message.as_bytes())
