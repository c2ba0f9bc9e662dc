"""A letter as a MIME message: plain text, HTML and an attached PDF."""

import secrets
from dataclasses import dataclass
from datetime import datetime
from email.headerregistry import Address
from email.message import EmailMessage
from email.policy import SMTP

from app.documents.letters.letter import Letter, as_html, as_text
from app.documents.qr_grid import png_of

# Seven bits pass through every server unchanged.
_POLICY = SMTP.clone(cte_type="7bit")


@dataclass(frozen=True)
class Parcel:
    letter: Letter
    pdf_name: str = ""
    pdf: bytes = b""


def as_message(parcel: Parcel, sender: str, now: datetime) -> EmailMessage:
    letter = parcel.letter
    is_ascii = f"{sender}{letter.to}{letter.reply_to}".isascii()
    # An address has no ASCII spelling if the part before the @ has none.
    message = EmailMessage(_POLICY.clone(utf8=not is_ascii))
    message["From"] = _mailbox(sender, letter.sender_name)
    message["To"] = _mailbox(letter.to)
    if letter.reply_to:
        message["Reply-To"] = _mailbox(letter.reply_to, letter.sender_name)
    message["Subject"] = one_line(letter.subject)
    message["Date"] = now
    message.set_content(as_text(letter))
    _add_html(message, letter)
    if parcel.pdf:
        message.add_attachment(parcel.pdf, "application", "pdf", filename=parcel.pdf_name)
    message["Content-Language"] = letter.language
    return message


def one_line(text: str) -> str:
    """Fit for a header. "=?" would open an encoded word, which is decoded and may hide a line break."""
    spaced = "".join(" " if char < " " or "\x7f" <= char <= "\x9f" else char for char in text)
    return " ".join(spaced.split()).replace("=?", "= ?")


def _add_html(message: EmailMessage, letter: Letter) -> None:
    pictures = {}
    if letter.payment_code:
        pictures["qr"] = png_of(letter.payment_code.payload)
    if letter.brand and letter.brand.logo:
        pictures["logo"] = letter.brand.logo.content
    # Unique, or a mail program may show an earlier message's code, with its amount.
    ids = {name: f"{secrets.token_hex(12)}@invoiceforge.invalid" for name in pictures}
    message.add_alternative(as_html(letter, ids.get("qr", ""), ids.get("logo", "")), subtype="html")
    *_, html = message.iter_parts()
    for name, png in pictures.items():
        html.add_related(png, "image", "png", cid=f"<{ids[name]}>", disposition="inline", filename=f"{name}.png")


def _mailbox(address: str, name: str = "") -> Address:
    user, _, domain = one_line(address).rpartition("@")
    return Address(_short(one_line(name)), user, domain)


def _short(name: str) -> str:
    """Some versions of Python drop the quotes around a name that is folded, and its commas then part addresses."""
    return name if len(name) <= 60 else name[:59].rstrip() + "…"
