"""Whom mail comes from, whom it goes to, and who gets the replies."""

import re
from email.utils import parseaddr
from urllib.parse import urlsplit

from email_validator import EmailNotValidError, validate_email

from app.domain.errors import InvalidInput
from app.gateways.errors import Unavailable
from app.gateways.smtp import Mailer
from app.services import addressing
from app.services.checks import clean_email
from app.services.context import Books
from app.services.mail.posting import Kind, State
from app.services.records import record_of
from app.settings import Settings
from app.store import mails
from app.store.tables import InvoiceRow

# Looser than a user's address: a relay on the host's own network may expect root@localhost.
_SENDER = re.compile(r"[\w.+'-]+@[\w-]+(\.[\w-]+)*")


def sender_address(settings: Settings, mailer: Mailer) -> str:
    """Most providers only send for the address that logs in, so that is the first guess."""
    if settings.mail_from:
        address = parseaddr(settings.mail_from)[1]
        if not _SENDER.fullmatch(address):
            raise Unavailable("INVOICEFORGE_MAIL_FROM must be an address such as invoices@example.com.")
        return in_ascii(address)
    if _SENDER.fullmatch(mailer.user):
        return in_ascii(mailer.user)
    host = urlsplit(settings.base_url).hostname or ""
    return in_ascii(f"invoices@{host if host[-1:].isalpha() and ':' not in host else 'localhost'}")


def in_ascii(address: str) -> str:
    """With its domain in Punycode, which every server understands."""
    try:
        return validate_email(address, check_deliverability=False, test_environment=True).ascii_email or address
    except EmailNotValidError:
        return address


def clean_recipient(typed: str) -> str:
    if not typed.strip():
        raise InvalidInput("to", "Give the address to send it to.")
    if typed.count("@") > 1:
        raise InvalidInput("to", "Give one address. To reach another person, send the invoice again.")
    # As copied from a mail program: Ann Lee <ann@example.com>.
    address = clean_email(typed.strip().removesuffix(">").rpartition("<")[2], "to")
    if "=?" in address:
        raise InvalidInput("to", "That e-mail address does not look right. It cannot hold “=?”.")
    return address


def reply_address(books: Books) -> str:
    user = mails.member(books.session, books.account.id, books.user_id)
    return books.business.email or (user.email if user else "")


def client_address(books: Books, row: InvoiceRow) -> str:
    """Where this invoice last went, else the address printed on it, else the saved client's."""
    for mail in mails.of_invoice(books.session, books.account.id, row.id):
        if mail.kind == Kind.INVOICE and (mail.state == State.SENT or State(mail.state).is_pending):
            return mail.recipient
    printed = record_of(books, row).invoice.content.client.email
    return printed or (addressing.find_client(books, row.client_id).party.email if row.client_id else "")
