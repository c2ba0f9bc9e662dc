"""Routes for credit notes."""

from io import BytesIO

from flask import Response, request, send_file
from pydantic import Field, StrictBool

from app.api.bodies import json_body, validated
from app.api.mails import present_mail
from app.api.replies import reply, reply_with_page, write_once
from app.api.routing import api, caller
from app.api.schemas import Schema
from app.api.values import Figure, Quantity, Text, Whole
from app.documents.flat import Json, flat_credit_note
from app.domain.bill import MAX_LINES
from app.domain.errors import InvalidInput
from app.services.credits import crediting, mailing, notes
from app.services.mail.sending import Cover
from app.services.paging import PAGE_SIZE


class CreditedLine(Schema):
    index: Whole
    quantity: Quantity | None = None


class CreditFields(Schema):
    reason: Text
    note: Text = ""
    amount: Figure | None = None
    lines: list[CreditedLine] | None = Field(default=None, max_length=MAX_LINES)


class CreditMail(Schema):
    to: Text | None = None
    subject: Text | None = None
    message: Text | None = None
    copy_to_me: StrictBool = False
    confirm_client: StrictBool = False


class CreditQuery(Schema):
    after: str | None = None
    limit: int = PAGE_SIZE


@api.get("/credit-notes")
def list_all_credit_notes() -> Response:
    query = validated(CreditQuery, request.args.to_dict())
    return reply_with_page(notes.list_notes(caller(), query.after, query.limit), _present)


@api.get("/invoices/<invoice_id>/credit-notes")
def list_credit_notes(invoice_id: str) -> Response:
    return reply({"items": [_present(note) for note in notes.notes_on(caller(), invoice_id)], "next": None})


@api.post("/invoices/<invoice_id>/credit-notes")
def create_credit_note(invoice_id: str) -> Response:
    given = validated(CreditFields, body := json_body())
    lines = None if given.lines is None else {line.index: line.quantity for line in given.lines}
    if len(lines or ()) < len(given.lines or ()):
        raise InvalidInput("lines", "The same line is listed twice.")
    wanted = crediting.Wanted(given.reason, given.note, given.amount, lines)
    return write_once(body, lambda: _present(crediting.issue_credit(caller(), invoice_id, wanted)), 201)


@api.get("/invoices/<invoice_id>/credit-notes/<note_id>")
def read_credit_note(invoice_id: str, note_id: str) -> Response:
    return reply(_present(notes.get_note(caller(), invoice_id, note_id)))


@api.get("/invoices/<invoice_id>/credit-notes/<note_id>/pdf")
def credit_note_pdf(invoice_id: str, note_id: str) -> Response:
    pdf = notes.note_pdf(caller(), invoice_id, note_id)
    return send_file(BytesIO(pdf.content), "application/pdf", as_attachment=True, download_name=pdf.filename)


@api.post("/invoices/<invoice_id>/credit-notes/<note_id>/send")
def send_credit_note(invoice_id: str, note_id: str) -> Response:
    given = validated(CreditMail, body := json_body())
    cover = Cover(given.to, given.subject, given.message, given.copy_to_me, given.confirm_client)
    return write_once(body, lambda: present_mail(mailing.send_note(caller(), invoice_id, note_id, cover)), 202)


def _present(note: notes.CreditNote) -> Json:
    return {"id": note.id, "invoice_id": note.invoice_id, **flat_credit_note(note.document), "sha256": note.sha256}
