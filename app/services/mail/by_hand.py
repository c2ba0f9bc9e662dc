"""The same mail for the seller's own mail program. Nothing here sends, or says that it did."""

from dataclasses import dataclass, replace
from urllib.parse import quote, urlencode

from app.documents.letters.letter import Letter, as_text
from app.documents.letters.mime import Parcel, as_message, one_line
from app.services.cards import links
from app.services.context import Actor
from app.services.mail import sending, writers
from app.services.mail.addresses import in_ascii
from app.services.mail.sending import Cover


@dataclass(frozen=True)
class MessageFile:
    filename: str
    content: bytes


def get_ready(actor: Actor, invoice_id: str, cover: Cover) -> None:
    """Issues a draft, so that the message has a number and a link to carry."""
    sending.prepare(actor, invoice_id, cover)
    links.ensure_link(actor, invoice_id)


def message_file(actor: Actor, invoice_id: str, cover: Cover) -> MessageFile:
    return as_file(actor, writers.write_invoice(actor, sending.prepare(actor, invoice_id, cover)))


def as_file(actor: Actor, parcel: Parcel) -> MessageFile:
    letter = replace(parcel.letter, to=in_ascii(parcel.letter.to), reply_to="")
    message = as_message(replace(parcel, letter=letter), in_ascii(parcel.letter.reply_to), actor.runtime.clock())
    # Mail programs that know this header open the file as a draft.
    message["X-Unsent"] = "1"
    return MessageFile(f"{parcel.pdf_name.removesuffix('.pdf')}.eml", message.as_bytes())


def mailto(letter: Letter) -> str:
    """RFC 6068. Such a link cannot carry an attachment."""
    fields = {"subject": one_line(letter.subject), "body": as_text(letter).replace("\n", "\r\n")}
    return f"mailto:{quote(letter.to.strip(), safe='@')}?{urlencode(fields, quote_via=quote)}"
