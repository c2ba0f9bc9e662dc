"""The editor, for a stored draft or a blank one."""

from dataclasses import replace
from typing import Any

from flask import flash, render_template, url_for
from flask.typing import ResponseReturnValue

from app import throttle
from app.domain.bill import MAX_LINES, MAX_TAXES
from app.domain.invoice import Draft
from app.domain.status import Status
from app.services import client_defaults, clients, drafting
from app.services.errors import AlreadyIssued, EditedElsewhere, NotFound, QuotaReached
from app.services.records import InvoiceRecord, Statement, get_invoice
from app.throttle import Allowance
from app.web.forms.draft_reading import read_draft, read_unfinished
from app.web.forms.draft_rows import change_rows, drop_empty_lines
from app.web.forms.draft_writing import form_of
from app.web.forms.form import PARTY_FIELDS, Form
from app.web.once import create_once
from app.web.responses import from_script, see_invoice
from app.web.visitor import actor, private_pages, profile, user_key

pages = private_pages("editor", "/invoices")

_CLIENTS_CURRENCY = "client"


@pages.get("/blank")
def blank() -> str:
    business = profile().business
    form = form_of(drafting.blank_draft(business, profile().today), business)
    if client_defaults.any_client_has_a_currency(actor()):
        form.values["currency"] = _CLIENTS_CURRENCY
    change_rows(form, "add-line")
    return editor_page(form, None)


@pages.post("/blank")
def create() -> ResponseReturnValue:
    form = Form.posted()
    if form["change"]:
        return editor_page(form, None, focus=change_rows(form, form["change"]))
    drop_empty_lines(form)
    try:
        with form.noting_errors():
            if draft := read_draft(_in_a_currency(form)):
                notes = form["internal_notes"]
                return see_invoice(
                    create_once(form, lambda: drafting.create_draft(actor(), draft, internal_notes=notes))
                )
    except QuotaReached as refusal:
        return editor_page(form, None, quota_reached=refusal.quota), 402
    return editor_page(form, None), 422


@pages.get("/<invoice_id>/edit")
def edit(invoice_id: str) -> ResponseReturnValue:
    record = get_invoice(actor(), invoice_id)
    if record.status is not Status.DRAFT:
        flash(str(AlreadyIssued(record.invoice.number or "")), "warning")
        return see_invoice(invoice_id)
    return editor_page(_form_of(record), invoice_id)


@pages.post("/<invoice_id>/edit")
def save(invoice_id: str) -> ResponseReturnValue:
    form = Form.posted()
    if form["change"]:
        return editor_page(form, invoice_id, focus=change_rows(form, form["change"]))
    drop_empty_lines(form)
    try:
        record = get_invoice(actor(), invoice_id)
        with form.noting_errors():
            if draft := read_draft(form):
                _store(record, draft, form)
                return see_invoice(invoice_id)
    except EditedElsewhere:
        return editor_page(form, invoice_id, theirs=get_invoice(actor(), invoice_id)), 409
    except (AlreadyIssued, NotFound) as refusal:
        return editor_page(form, invoice_id, gone=str(refusal)), 404 if isinstance(refusal, NotFound) else 409
    return editor_page(form, invoice_id), 422


@pages.post("/totals")
def totals() -> str:
    throttle.spend(Allowance.API, user_key())
    form = Form.posted()
    return render_template("editor/figures.html", form=form, worked=_worked_out(form))


def _form_of(record: InvoiceRecord) -> Form:
    form = form_of(record.invoice.content, profile().business, record.internal_notes)
    form.values["version"] = str(record.version)
    return form


def _store(record: InvoiceRecord, draft: Draft, form: Form) -> None:
    """Saving what was opened is not an edit: it writes nothing, and so cannot upset another tab."""
    stored = _form_of(record)
    if (draft, form["internal_notes"]) != (read_draft(stored), stored["internal_notes"]):
        version = form.whole_number("overwrite" if form["overwrite"] else "version")
        drafting.update_draft(
            actor(),
            record.id,
            replace(draft, timesheet=record.invoice.content.timesheet),
            version=version,
            internal_notes=form["internal_notes"],
            client_fields=_meant(form),
        )
        flash("Draft saved.", "success")


def _meant(form: Form) -> tuple[str, ...]:
    """saved-client.js takes out the last client's details as the name changes, so those that remain are meant."""
    return PARTY_FIELDS if form["client_followed"] else ()


def _in_a_currency(form: Form) -> Form:
    if form["currency"] != _CLIENTS_CURRENCY:
        return form
    currency = client_defaults.currency_for(actor(), form["client.name"][:200])
    return Form(form.values | {"currency": currency}, form.errors)


def _worked_out(form: Form) -> Statement | None:
    with form.noting_errors():
        if draft := read_unfinished(_in_a_currency(form)):
            invoice_id = form["draft_id"] if form["draft_id"].isalnum() else None
            return drafting.work_out(actor(), draft, invoice_id=invoice_id, client_fields=_meant(form))
    return None


def editor_page(form: Form, invoice_id: str | None, **extras: Any) -> str:
    # Worked out on a copy: a slip in a row that is still being typed is not yet an error of the form.
    figures = Form(form.values | {"draft_id": invoice_id or ""})
    return render_template(
        "editor/charges.html" if from_script() else "editor/edit.html",
        form=form,
        figures=figures,
        worked=_worked_out(figures),
        invoice_id=invoice_id,
        action=url_for("editor.save", invoice_id=invoice_id) if invoice_id else url_for("editor.create"),
        saved_clients=[] if from_script() else clients.address_book(actor()),
        most_lines=MAX_LINES,
        most_taxes=MAX_TAXES,
        **extras,
    )
