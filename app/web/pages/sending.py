"""E-mailing an invoice."""

from dataclasses import replace
from io import BytesIO

from flask import flash, render_template, send_file
from flask.typing import ResponseReturnValue

from app.current import runtime
from app.documents.filenames import pdf_filename
from app.documents.letters.letter import as_text
from app.domain.errors import InvalidInput
from app.gateways.errors import Unavailable
from app.services import completing, issuing
from app.services.errors import Conflict, EditedElsewhere
from app.services.mail import by_hand, history, sending
from app.services.mail.allowance import AddressUnverified, DailyLimitReached, NoMailServer
from app.services.records import InvoiceRecord, get_invoice
from app.web.forms.details import read_details
from app.web.forms.form import Form
from app.web.once import create_once
from app.web.pages.invoice import invoice_page
from app.web.responses import see, see_invoice
from app.web.visitor import actor, private_pages

pages = private_pages("sending", "/invoices/<invoice_id>")


@pages.app_template_global()
def mails_of(invoice_id: str) -> list[history.Mail]:
    return history.list_mails(actor(), invoice_id)


@pages.app_template_global()
def has_mail_server() -> bool:
    return runtime().mailer is not None


@pages.get("/send")
def write(invoice_id: str) -> str:
    return _page(invoice_id, Form())


@pages.post("/send/start")
def start(invoice_id: str) -> ResponseReturnValue:
    """Details typed beside a draft are saved first, or they would be missing from it for good."""
    get_invoice(actor(), invoice_id)
    form = Form.posted()
    try:
        with form.noting_errors():
            record = completing.complete(actor(), invoice_id, **read_details(form))
            if not record.invoice.content.client.name:
                raise InvalidInput("client.name", "Name the client before you send this invoice.")
            return see("sending.write", invoice_id=invoice_id)
    except Conflict as conflict:
        return invoice_page(invoice_id, form, problem=str(conflict)), 409
    return invoice_page(invoice_id, form), 422


@pages.post("/send")
def send(invoice_id: str) -> ResponseReturnValue:
    get_invoice(actor(), invoice_id)
    form = Form.posted()
    try:
        with form.noting_errors():
            return _carry_out(invoice_id, form)
    except EditedElsewhere as edited:
        return _page(invoice_id, form, f"{edited} Check it, then send it."), 409
    except (AddressUnverified, DailyLimitReached, NoMailServer):
        # The page explains these itself.
        return _page(invoice_id, form, "Nothing was sent. Your message is still here."), 409
    except Conflict as conflict:
        return _page(invoice_id, form, str(conflict)), 409
    except Unavailable as trouble:
        advice = "The message needs its payment link. Try again, or switch that link off on the invoice."
        return _page(invoice_id, form, f"{trouble} {advice}"), 503
    return _page(invoice_id, form), 422


@pages.get("/mails")
def states(invoice_id: str) -> str:
    """The invoice's E-mail panel alone, for static/js/mail.js."""
    return render_template("invoices/mail.html", record=get_invoice(actor(), invoice_id))


@pages.post("/mails/<mail_id>/retry")
def retry(invoice_id: str, mail_id: str) -> ResponseReturnValue:
    try:
        if history.retry(actor(), invoice_id, mail_id).state.is_pending:
            flash("The mail is in the queue again.", "info")
    except Conflict as conflict:
        return invoice_page(invoice_id, Form(), problem=str(conflict)), 409
    return see_invoice(invoice_id)


@pages.post("/mails/<mail_id>/cancel")
def cancel(invoice_id: str, mail_id: str) -> ResponseReturnValue:
    try:
        history.cancel(actor(), invoice_id, mail_id)
    except Conflict as conflict:
        return invoice_page(invoice_id, Form(), problem=str(conflict)), 409
    flash("That mail will not be sent.", "success")
    return see_invoice(invoice_id)


def _carry_out(invoice_id: str, form: Form) -> ResponseReturnValue:
    cover = _cover(form, form.whole_number("version"))
    match form["then"]:
        case "preview":
            return _page(invoice_id, form)
        case "prepare":
            by_hand.get_ready(actor(), invoice_id, cover)
            return _page(invoice_id, form)
        case "download":
            file = by_hand.message_file(actor(), invoice_id, cover)
            return send_file(BytesIO(file.content), "message/rfc822", as_attachment=True, download_name=file.filename)

    def queue() -> InvoiceRecord:
        sending.send_invoice(actor(), invoice_id, cover)
        return get_invoice(actor(), invoice_id)

    create_once(form, queue)
    flash("The mail was put in the queue. See under E-mail whether it went.", "info")
    return see_invoice(invoice_id)


def _cover(form: Form, version: int | None = None) -> sending.Cover:
    to, subject, message = (form.values.get(name) for name in ("to", "subject", "message"))
    return sending.Cover(to, subject, message, bool(form["copy_to_me"]), bool(form["confirm_client"]), version)


def _page(invoice_id: str, typed: Form, problem: str = "") -> str:
    preview = sending.preview(actor(), invoice_id, _cover(typed))
    record, letter = preview.record, preview.letter
    return render_template(
        "invoices/send.html",
        record=record,
        letter=letter,
        form=Form(
            typed.values | {"to": letter.to, "subject": letter.subject, "message": preview.message}, typed.errors
        ),
        problem=problem,
        obstacle=preview.obstacle,
        unverified=isinstance(preview.obstacle, AddressUnverified),
        gaps=[] if record.invoice.number else [gap for gap in issuing.gaps_in(record) if gap.field != "client"],
        attachment=pdf_filename(record.invoice),
        mailto=by_hand.mailto(letter),
        rest=as_text(replace(letter, paragraphs=())),
        link_is_public=runtime().settings.is_public,
    )
