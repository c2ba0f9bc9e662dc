"""The new-invoice page: a description beside the invoice that it makes."""

from typing import Any

from flask import render_template
from flask.typing import ResponseReturnValue

from app import throttle
from app.current import runtime
from app.domain.errors import InvalidInput
from app.reading.proposal import MAX_DESCRIPTION
from app.services import describing
from app.services.describing import Preview, QuestionsOpen
from app.services.errors import QuotaReached
from app.services.records import statement_of_draft
from app.throttle import Allowance, TooOften
from app.web.examples import examples_in
from app.web.forms.answers import Answer, digest, read_answers
from app.web.forms.form import Form
from app.web.once import create_once, created_before
from app.web.responses import from_script, see_invoice
from app.web.visitor import actor, private_pages, profile, user_key

pages = private_pages("describe", "/invoices")

# Whichever value a reading trips over, the description is the one field that can put it right.
_FIELD = "text"


@pages.get("/new")
def new() -> str:
    return _page(Form())


@pages.post("/preview")
def preview() -> ResponseReturnValue:
    form = Form.posted()
    if form["example"]:
        form.values["text"] = form["example"]
    try:
        throttle.spend(Allowance.API, user_key())
    except TooOften as refusal:
        return _too_often(form, refusal)
    return _page(form, _previewed(form))


@pages.post("/new")
def create() -> ResponseReturnValue:
    form = Form.posted()
    try:
        throttle.spend(Allowance.GENERATION, user_key())
        return see_invoice(created_before(form) or _create(form))
    except QuestionsOpen as asked:
        return _page(form, asked.preview, needs_answers=True), 422
    except InvalidInput as error:
        form.errors[_FIELD] = str(error)
        return _page(form, _previewed(form)), 422
    except TooOften as refusal:
        return _too_often(form, refusal)
    except QuotaReached as refusal:
        # The first click of a double click may have taken the last place.
        if invoice_id := created_before(form):
            return see_invoice(invoice_id)
        return _page(form, _previewed(form), quota_reached=refusal.quota), 402


def _create(form: Form) -> str:
    if not form["text"].strip():
        raise InvalidInput(_FIELD, "Describe the work first: what you did, for whom, and the price.")
    reading = describing.read(actor(), form["text"], _answers(form))
    return create_once(form, lambda: describing.accept(actor(), reading))


def _answers(form: Form) -> dict[str, str]:
    return {key: answer.value for key, answer in read_answers(form).items()}


def _previewed(form: Form) -> Preview | None:
    try:
        return describing.preview(actor(), form["text"], _answers(form)) if form["text"].strip() else None
    except InvalidInput as error:
        form.errors[_FIELD] = str(error)
        return None


def _too_often(form: Form, refusal: TooOften) -> ResponseReturnValue:
    form.errors[_FIELD] = str(refusal)
    return _page(form), 429, {"Retry-After": str(refusal.retry_after)}


def _page(form: Form, reading: Preview | None = None, **extras: Any) -> str:
    business = profile().business
    return render_template(
        "describe/reading.html" if from_script() else "describe/new.html",
        form=form,
        reading=reading,
        blank=statement_of_draft(business.blank_draft(), business, profile().today),
        answers=read_answers(form),
        answers_to=digest(form["text"]),
        examples=examples_in(business.currency),
        limit=MAX_DESCRIPTION,
        text_leaves_server=describing.text_leaves_server(runtime()),
        Answer=Answer,
        client_question=describing.CLIENT_QUESTION,
        new_client=describing.NEW_CLIENT,
        **extras,
    )
