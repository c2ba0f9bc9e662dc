"""The new-invoice page: a description beside the invoice that it makes."""

from typing import Any

from flask import g, render_template, request
from flask.typing import ResponseReturnValue

from app import throttle
from app.current import runtime
from app.domain.errors import InvalidInput
from app.domain.matching import MatchKind
from app.reading.proposal import MAX_DESCRIPTION
from app.services import claiming, describing, idempotency
from app.services.describing import Preview, QuestionsOpen
from app.services.errors import QuotaReached
from app.services.idempotency import Outcome
from app.services.intending import Intent, intent_of
from app.services.quotes.from_text import quote_from_text
from app.services.records import statement_of_draft
from app.throttle import Allowance, TooOften
from app.web.examples import examples_in
from app.web.forms.answers import Answer, answers_in, digest, is_for_this_text, still_asked
from app.web.forms.draft_rows import change_rows
from app.web.forms.draft_writing import form_of
from app.web.forms.form import Form
from app.web.once import create_once, created_before, key_of
from app.web.pages.editor import editor_page
from app.web.pages.recurring import propose as propose_schedule
from app.web.responses import from_script, see, see_invoice
from app.web.visitor import actor, private_pages, profile, user_key

pages = private_pages("describe", "/invoices")

# Whichever value a reading trips over, the description is the one field that can put it right.
_FIELD = "text"


@pages.get("/new")
def new() -> str:
    return _page(Form({"text": "Quote "} if request.args.get("text", "").strip() == "Quote" else {}))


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
        if _intent(form).quote_expires:
            return see("quotes.show", quote_id=_create_quote(form))
        if _intent(form).cadence and not form["just_one"]:
            return _propose(form)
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


@pages.post("/finish")
def finish_in_editor() -> ResponseReturnValue:
    """The way past any question: all that was understood, in the editor, with the text in the internal notes."""
    form = Form.posted()
    try:
        throttle.spend(Allowance.API, user_key())
    except TooOften as refusal:
        return _too_often(form, refusal)
    reading = _previewed(form)
    if reading is None:
        return _page(form), 422
    fields = form_of(reading.proposal.draft, profile().business, form["text"])
    if not reading.proposal.draft.bill.lines:
        change_rows(fields, "add-line")
    # The editor shows the saved client's name, so an inexact match would pass for what was typed.
    guessed_client = reading.optional[:1] if reading.match.kind is MatchKind.LIKELY else ()
    return editor_page(fields, None, unanswered=(*reading.proposal.questions, *guessed_client))


def _create(form: Form) -> str:
    if not form["text"].strip():
        raise InvalidInput(_FIELD, "Describe the work first: what you did, for whom, and the price.")
    reading = _intent(form).read_as_one_invoice(actor(), _answers(form))
    return create_once(form, lambda: describing.accept(actor(), reading))


def _create_quote(form: Form) -> str:
    """A double click counts once. A model is never called in a transaction, so then the form is claimed first."""

    def create() -> Outcome:
        return Outcome(303, quote_from_text(actor(), form["text"], _answers(form)).id)

    key = key_of(form)
    run = claiming.run_claimed if describing.text_leaves_server(runtime()) else idempotency.run_once
    return (run(actor(), f"quote-{key}", f"quote-{key}", create) if key else create()).body


def _propose(form: Form) -> ResponseReturnValue:
    reading = _intent(form).preview(actor(), _answers(form))
    if reading.proposal.questions:
        raise QuestionsOpen(reading)
    return propose_schedule()


def _intent(form: Form) -> Intent:
    if "intent" not in g:
        g.intent = intent_of(actor(), form["text"])
    intent: Intent = g.intent
    return intent


def _answers(form: Form) -> dict[str, str]:
    return {key: answer.value for key, answer in _standing(form).items()}


def _standing(form: Form) -> dict[str, Answer]:
    """The answers that still have a question, worked out once for the request."""
    if "answers" not in g:
        answers = answers_in(form)
        if not is_for_this_text(form):
            values = {key: answer.value for key, answer in answers.items()}
            answers = still_asked(answers, describing.questions_raised(actor(), _intent(form).rest, values))
        g.answers = answers
    return dict(g.answers)


def _previewed(form: Form) -> Preview | None:
    try:
        return _intent(form).preview(actor(), _answers(form)) if form["text"].strip() else None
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
        intent=g.get("intent"),
        blank=statement_of_draft(business.blank_draft(), business, profile().today),
        answers=_standing(form) if reading else answers_in(form) if form["text"].strip() else {},
        # With no reading, the answers have yet to be checked against this text.
        answers_to=digest(form["text"]) if reading else form["answers_to"],
        examples=examples_in(business.currency),
        limit=MAX_DESCRIPTION,
        text_leaves_server=describing.text_leaves_server(runtime()),
        **extras,
    )
