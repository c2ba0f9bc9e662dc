"""Routes for credit notes."""

import datetime

from flask import Response
from pydantic import Field, StrictBool

from app.api import shapes
from app.api.declaring import route
from app.api.invoice_shapes import Charges
from app.api.mails import OutgoingMail, present_mail
from app.api.replies import PDF, reply_with_file, reply_with_page
from app.api.routing import caller
from app.api.schemas import PageQuery, Schema
from app.api.values import Figure, Quantity, Text, Whole
from app.documents.flat import Json, flat_credit_note
from app.domain.bill import MAX_LINES
from app.domain.errors import InvalidInput
from app.services.credits import crediting, mailing, notes
from app.services.mail.sending import Cover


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


class CreditNote(Charges):
    id: str
    invoice_id: str
    number: str
    date: datetime.date
    invoice_number: str
    invoice_date: datetime.date
    reason: str
    note: str
    amount: shapes.Money
    sha256: str


_NOTES = "/invoices/<invoice_id>/credit-notes"


@route("GET /credit-notes", "List credit notes", query=PageQuery, reply=shapes.page_of(CreditNote))
def list_all_credit_notes(query: PageQuery) -> Response:
    return reply_with_page(notes.list_notes(caller(), query.after, query.limit), present_credit_note)


@route(f"GET {_NOTES}", "List all of an invoice's credit notes", reply=shapes.page_of(CreditNote))
def list_credit_notes(invoice_id: str) -> Json:
    return {"items": [present_credit_note(note) for note in notes.notes_on(caller(), invoice_id)], "next": None}


@route(
    f"POST {_NOTES}",
    "Issue a credit note",
    body=CreditFields,
    reply=CreditNote,
    status=201,
    example={"amount": "10", "reason": "Goodwill"},
)
def create_credit_note(invoice_id: str, given: CreditFields) -> Json:
    return present_credit_note(crediting.issue_credit(caller(), invoice_id, wanted_in(given)))


def wanted_in(given: CreditFields) -> crediting.Wanted:
    lines = None if given.lines is None else {line.index: line.quantity for line in given.lines}
    if len(lines or ()) < len(given.lines or ()):
        raise InvalidInput("lines", "The same line is listed twice.")
    return crediting.Wanted(given.reason, given.note, given.amount, lines)


@route(f"GET {_NOTES}/<note_id>", "Read a credit note", reply=CreditNote)
def read_credit_note(invoice_id: str, note_id: str) -> Json:
    return present_credit_note(notes.get_note(caller(), invoice_id, note_id))


@route(f"GET {_NOTES}/<note_id>/pdf", "Download a credit note's PDF", reply=PDF)
def credit_note_pdf(invoice_id: str, note_id: str) -> Response:
    pdf = notes.note_pdf(caller(), invoice_id, note_id)
    return reply_with_file(pdf.content, pdf.filename)


@route(
    f"POST {_NOTES}/<note_id>/send",
    "E-mail a credit note",
    body=CreditMail,
    reply=OutgoingMail,
    status=202,
    example={"to": "accounts@example.com"},
)
def send_credit_note(invoice_id: str, note_id: str, given: CreditMail) -> Json:
    cover = Cover(given.to, given.subject, given.message, given.copy_to_me, given.confirm_client)
    return present_mail(mailing.send_note(caller(), invoice_id, note_id, cover))


def present_credit_note(note: notes.CreditNote) -> Json:
    return {"id": note.id, "invoice_id": note.invoice_id, **flat_credit_note(note.document), "sha256": note.sha256}
