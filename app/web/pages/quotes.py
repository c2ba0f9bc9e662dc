"""Quotes: their list, each one's page, and what can be done there."""

from collections.abc import Callable
from io import BytesIO

from flask import Response, flash, render_template, request, send_file
from flask.typing import ResponseReturnValue

from app import throttle
from app.current import runtime
from app.domain.errors import InvalidInput
from app.domain.instalments import Part
from app.services.amending import ChangeUnclear
from app.services.errors import Conflict, QuotaReached
from app.services.mail.sending import Cover
from app.services.quotes import answering, converting, drafts, issuing, mailing, records
from app.services.quotes.records import QuoteRecord
from app.services.records import InvoiceRecord
from app.throttle import Allowance
from app.web.forms.answers import answers_in, digest, is_for_this_text
from app.web.forms.figures import Figures
from app.web.forms.form import Form
from app.web.once import create_once
from app.web.responses import see, see_invoice, send_pdf
from app.web.visitor import actor, private_pages, profile, user_key

pages = private_pages("quotes")


@pages.app_template_global()
def quote_behind(invoice_id: str) -> QuoteRecord | None:
    return records.quote_behind(actor(), invoice_id)


@pages.get("/quotes")
def listing() -> str:
    return render_template("quotes/list.html", page=records.list_quotes(actor(), request.args.get("after")))


@pages.get("/quotes/<quote_id>")
def show(quote_id: str) -> str:
    return _page(quote_id, Form())


@pages.get("/quotes/<quote_id>/pdf")
def pdf(quote_id: str) -> Response:
    return send_pdf(issuing.quote_pdf(actor(), quote_id))


@pages.post("/quotes/<quote_id>/amend")
def amend(quote_id: str) -> ResponseReturnValue:
    def change(form: Form) -> ResponseReturnValue | None:
        throttle.spend(Allowance.API, user_key())
        answers = answers_in(form) if is_for_this_text(form) else {}
        values = {key: answer.value for key, answer in answers.items()}
        try:
            drafts.amend_quote(actor(), quote_id, form["text"], values, version=form.whole_number("version"))
        except ChangeUnclear as unclear:
            asked = {"questions": unclear.questions, "answers": answers, "answers_to": digest(form["text"])}
            return _page(quote_id, form, **asked), 422
        flash(f"Changed: {form['text'][:200]}", "success")
        return None

    return _attempt(quote_id, change)


@pages.post("/quotes/<quote_id>/issue")
def issue(quote_id: str) -> ResponseReturnValue:
    def freeze(form: Form) -> ResponseReturnValue | None:
        quote = issuing.issue_quote(actor(), quote_id, version=form.whole_number("version"))
        flash(f"Issued as {quote.document.number}.", "success")
        return see("quotes.show", quote_id=quote_id, download=1) if form["then"] == "download" else None

    return _attempt(quote_id, freeze)


@pages.post("/quotes/<quote_id>/send")
def send(quote_id: str) -> ResponseReturnValue:
    def mail(form: Form) -> ResponseReturnValue | None:
        version = form.whole_number("version")
        cover = Cover(form["to"], form["subject"], form["message"], bool(form["copy_to_me"]), version=version)
        if form["then"] == "download":
            file = mailing.message_file(actor(), quote_id, cover)
            return send_file(BytesIO(file.content), "message/rfc822", True, file.filename)
        mailing.send_quote(actor(), quote_id, cover)
        flash("The quote was put in the queue. See under E-mail whether it went.", "info")
        return None

    return _attempt(quote_id, mail)


@pages.post("/quotes/<quote_id>/outcome")
def decide(quote_id: str) -> ResponseReturnValue:
    def record(form: Form) -> None:
        answering.record_outcome(actor(), quote_id, form["outcome"])

    return _attempt(quote_id, record)


@pages.post("/quotes/<quote_id>/invoice")
def invoice(quote_id: str) -> ResponseReturnValue:
    return _attempt(quote_id, lambda form: see_invoice(create_once(form, lambda: _invoice(quote_id, form))))


@pages.post("/quotes/<quote_id>/delete")
def delete(quote_id: str) -> ResponseReturnValue:
    def remove(_: Form) -> ResponseReturnValue:
        drafts.delete_quote(actor(), quote_id)
        flash("The draft was deleted.", "success")
        return see("quotes.listing")

    return _attempt(quote_id, remove)


def _invoice(quote_id: str, form: Form) -> InvoiceRecord:
    if form["part"] not in list(Part):
        raise InvalidInput("part", "Choose the whole quote, a deposit or the final invoice.")
    part, figures, percent, amount = Part(form["part"]), Figures(profile().look.locale), None, None
    if part is Part.DEPOSIT and (form["deposit_as"] == "percent" or "%" in form["deposit"]):
        percent = figures.percent(form["deposit"], "deposit")
    elif part is Part.DEPOSIT:
        amount = figures.money(form["deposit"], records.get_quote(actor(), quote_id).document.currency, "deposit")
    return converting.invoice_quote(actor(), quote_id, part, percent=percent, amount=amount)


def _attempt(quote_id: str, step: Callable[[Form], ResponseReturnValue | None]) -> ResponseReturnValue:
    """A refusal shows the quote again, with what was typed. Another account's is a 404 whatever the form holds."""
    records.get_quote(actor(), quote_id)
    form = Form.posted()
    try:
        with form.noting_errors():
            return step(form) or see("quotes.show", quote_id=quote_id)
    except (Conflict, QuotaReached) as refusal:
        return _page(quote_id, form, problem=str(refusal)), 409 if isinstance(refusal, Conflict) else 402
    return _page(quote_id, form), 422


def _page(quote_id: str, typed: Form, **extras: object) -> str:
    quote = records.get_quote(actor(), quote_id)
    usual = mailing.usual_cover(actor(), quote)
    values = {"to": usual.to or "", "subject": usual.subject or "", "message": usual.message or ""}
    return render_template(
        "quotes/show.html",
        quote=quote,
        mails=mailing.list_mails(actor(), quote_id),
        form=Form(values | typed.values, typed.errors),
        link_is_public=runtime().settings.is_public,
        **extras,
    )
