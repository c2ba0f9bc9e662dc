"""Routes for e-mail."""

from datetime import datetime

from pydantic import StrictBool

from app.api import shapes
from app.api.declaring import route
from app.api.routing import caller
from app.api.schemas import AtVersion
from app.api.values import Text
from app.documents.flat import Json
from app.services.mail import history, sending
from app.services.mail.history import Mail
from app.services.mail.posting import Kind, State


class Sending(AtVersion):
    to: Text | None = None
    subject: Text | None = None
    message: Text | None = None
    copy_to_me: StrictBool = False
    confirm_client: StrictBool = False


class OutgoingMail(shapes.Shape):
    id: str
    kind: Kind
    to: str
    copy_to: str | None
    subject: str | None
    state: State
    cause: str | None
    created_at: datetime
    sent_at: datetime | None


@route(
    "POST /invoices/<invoice_id>/send",
    "E-mail an invoice to its client",
    body=Sending,
    reply=OutgoingMail,
    status=202,
    example={"to": "accounts@example.com"},
)
def send_invoice(invoice_id: str, given: Sending) -> Json:
    """A draft is issued first. The mail is queued, and its `state` tells whether it went."""
    cover = sending.Cover(given.to, given.subject, given.message, given.copy_to_me, given.confirm_client, given.version)
    return present_mail(sending.send_invoice(caller(), invoice_id, cover))


@route("GET /invoices/<invoice_id>/mails", "List all mail about an invoice", reply=shapes.page_of(OutgoingMail))
def list_mails(invoice_id: str) -> Json:
    return {"items": [present_mail(mail) for mail in history.list_mails(caller(), invoice_id)], "next": None}


@route("POST /invoices/<invoice_id>/mails/<mail_id>/retry", "Try a failed mail again", reply=OutgoingMail)
def retry_mail(invoice_id: str, mail_id: str) -> Json:
    return present_mail(history.retry(caller(), invoice_id, mail_id))


@route("POST /invoices/<invoice_id>/mails/<mail_id>/cancel", "Cancel a mail that has not gone", reply=OutgoingMail)
def cancel_mail(invoice_id: str, mail_id: str) -> Json:
    return present_mail(history.cancel(caller(), invoice_id, mail_id))


def present_mail(mail: Mail) -> Json:
    return {
        "id": mail.id,
        "kind": mail.kind.value,
        "to": mail.to,
        "copy_to": mail.copy_to or None,
        "subject": mail.subject or None,
        "state": mail.state.value,
        "cause": mail.cause or None,
        "created_at": mail.created_at.isoformat(),
        "sent_at": mail.sent_at and mail.sent_at.isoformat(),
    }
