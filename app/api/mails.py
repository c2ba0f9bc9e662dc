"""Routes for e-mailing an invoice."""

from flask import Response
from pydantic import StrictBool

from app.api.bodies import json_body, validated
from app.api.replies import reply, write_once
from app.api.routing import api, caller
from app.api.schemas import AtVersion
from app.api.values import Text
from app.documents.flat import Json
from app.services.mail import history, sending
from app.services.mail.history import Mail


class Sending(AtVersion):
    to: Text | None = None
    subject: Text | None = None
    message: Text | None = None
    copy_to_me: StrictBool = False
    confirm_client: StrictBool = False


@api.post("/invoices/<invoice_id>/send")
def send_invoice(invoice_id: str) -> Response:
    given = validated(Sending, body := json_body())
    cover = sending.Cover(given.to, given.subject, given.message, given.copy_to_me, given.confirm_client, given.version)
    return write_once(body, lambda: present_mail(sending.send_invoice(caller(), invoice_id, cover)), 202)


@api.get("/invoices/<invoice_id>/mails")
def list_mails(invoice_id: str) -> Response:
    return reply({"items": [present_mail(mail) for mail in history.list_mails(caller(), invoice_id)], "next": None})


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
