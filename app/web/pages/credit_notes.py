"""Credit notes: the form, each note's page, and their list."""

from io import BytesIO

from flask import Response, flash, render_template, request, send_file
from flask.typing import ResponseReturnValue

from app.documents.sheet import credit_sheet
from app.domain.credit_terms import Reason
from app.domain.roles import Duty
from app.services.approvals import policy, requests
from app.services.credits import crediting, mailing, notes
from app.services.errors import Conflict
from app.services.mail.sending import Cover
from app.services.records import InvoiceRecord, get_invoice
from app.web.forms.credit import read_credit
from app.web.forms.figures import Figures
from app.web.forms.form import Form
from app.web.once import create_once
from app.web.pages.invoice import invoice_page
from app.web.responses import see, see_invoice, send_pdf
from app.web.visitor import actor, private_pages, profile

pages = private_pages("credit_notes")
pages.add_app_template_filter(credit_sheet)

_NOTES = "/invoices/<invoice_id>/credit-notes"


@pages.app_template_global()
def credit_notes_of(invoice_id: str) -> list[notes.CreditNote]:
    return notes.notes_on(actor(), invoice_id)


@pages.get("/credit-notes")
def listing() -> str:
    return render_template("credit_notes/list.html", page=notes.list_notes(actor(), request.args.get("after")))


@pages.get(f"{_NOTES}/new")
def new(invoice_id: str) -> ResponseReturnValue:
    return _form_page(get_invoice(actor(), invoice_id), Form({"scope": "all"}))


@pages.post(f"{_NOTES}/new")
def create(invoice_id: str) -> ResponseReturnValue:
    actor().require(Duty.MONEY)
    record, form = get_invoice(actor(), invoice_id), Form.posted()
    if form["then"] == "change":
        return _form_page(record, form)
    try:
        with form.noting_errors():
            wanted = read_credit(form, record.invoice, Figures(profile().look.locale))
            if form["then"] == "issue":
                return _issue(record, form, wanted)
            preview = crediting.preview(actor(), invoice_id, wanted)
            return render_template("credit_notes/review.html", record=record, form=form, preview=preview)
    except Conflict as conflict:
        return _form_page(record, form, 409, str(conflict))
    return _form_page(record, form, 422)


@pages.get(f"{_NOTES}/<note_id>")
def show(invoice_id: str, note_id: str) -> str:
    return _note_page(invoice_id, note_id, Form())


@pages.get(f"{_NOTES}/<note_id>/pdf")
def pdf(invoice_id: str, note_id: str) -> Response:
    return send_pdf(notes.note_pdf(actor(), invoice_id, note_id))


@pages.post(f"{_NOTES}/<note_id>/send")
def send(invoice_id: str, note_id: str) -> ResponseReturnValue:
    form = Form.posted()
    cover = Cover(form["to"], form["subject"], form["message"], bool(form["copy_to_me"]), bool(form["confirm_client"]))

    def queue() -> InvoiceRecord:
        mailing.send_note(actor(), invoice_id, note_id, cover)
        return get_invoice(actor(), invoice_id)

    try:
        with form.noting_errors():
            if form["then"] == "download":
                file = mailing.message_file(actor(), invoice_id, note_id, cover)
                return send_file(BytesIO(file.content), "message/rfc822", True, file.filename)
            create_once(form, queue)
            flash("The credit note was put in the queue. See under E-mail whether it went.", "info")
            return see_invoice(invoice_id)
    except Conflict as conflict:
        return _note_page(invoice_id, note_id, form, str(conflict)), 409
    return _note_page(invoice_id, note_id, form), 422


def _issue(record: InvoiceRecord, form: Form, wanted: crediting.Wanted) -> ResponseReturnValue:
    def issue() -> InvoiceRecord:
        crediting.issue_credit(actor(), record.id, wanted, seen_credited=_seen(form))
        return record

    if policy.is_required(actor()):
        requests.request_credit(actor(), record.id, wanted)
        flash("Nothing is credited yet. A second person has to approve it.", "success")
        return see_invoice(record.id)
    create_once(form, issue)
    note = notes.notes_on(actor(), record.id)[-1]
    flash(f"Issued as {note.number}.", "success")
    return see("credit_notes.show", invoice_id=record.id, note_id=note.id)


def _seen(form: Form) -> int:
    seen = form["seen_credited"]
    return int(seen) if seen.isascii() and seen.isdigit() and len(seen) < 20 else -1


def _form_page(record: InvoiceRecord, form: Form, status: int = 200, problem: str = "") -> ResponseReturnValue:
    try:
        left = crediting.left_to_credit(actor(), record.id)
    except Conflict as conflict:
        return invoice_page(record.id, Form(), problem=str(conflict)), 409
    reasons = {reason.value: reason.label for reason in Reason}
    shown = {"left": left, "reasons": reasons, "figures": Figures(profile().look.locale), "problem": problem}
    return render_template("credit_notes/new.html", record=record, form=form, **shown), status


def _note_page(invoice_id: str, note_id: str, typed: Form, problem: str = "") -> str:
    usual = mailing.usual_cover(actor(), invoice_id, note_id)
    values = {"to": usual.to or "", "subject": usual.subject or "", "message": usual.message or ""}
    return render_template(
        "credit_notes/show.html",
        note=notes.get_note(actor(), invoice_id, note_id),
        record=get_invoice(actor(), invoice_id),
        form=Form(values | typed.values, typed.errors),
        problem=problem,
    )
