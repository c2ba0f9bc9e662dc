"""One recurring invoice: its next invoice, its dates, what it has made, and the changes to it."""

from typing import Any

from flask import current_app, flash, render_template, request
from flask.typing import ResponseReturnValue

from app import throttle
from app.domain.errors import InvalidInput, Refusal
from app.domain.roles import Duty
from app.services.amending import ChangeUnclear
from app.services.errors import Conflict, NotFound
from app.services.recurring import managing, viewing
from app.throttle import Allowance
from app.web.forms.answers import answers_in, digest, is_for_this_text
from app.web.forms.form import Form
from app.web.forms.schedule import fields_of, schedule_in
from app.web.responses import see
from app.web.visitor import actor, private_pages, user_key

pages = private_pages("recurrence", "/invoices/recurring/<recurrence_id>")


@pages.get("")
def show(recurrence_id: str) -> str:
    return _page(recurrence_id, Form())


@pages.post("/schedule")
def reschedule(recurrence_id: str) -> ResponseReturnValue:
    actor().require(Duty.BILLING)
    form = Form.posted()
    managing.reschedule(actor(), recurrence_id, schedule_in(form), sends=bool(form["sends"]))
    return _done(recurrence_id, "Schedule saved.")


@pages.post("/amend")
def amend(recurrence_id: str) -> ResponseReturnValue:
    form = Form.posted()
    answers = answers_in(form) if is_for_this_text(form) else {}
    throttle.spend(Allowance.API, user_key())
    try:
        managing.amend(actor(), recurrence_id, form["text"], {key: answer.value for key, answer in answers.items()})
    except ChangeUnclear as unclear:
        asked = {"questions": unclear.questions, "answers": answers, "answers_to": digest(form["text"])}
        return _page(recurrence_id, form, **asked), 422
    return _done(recurrence_id, "Changed. Check the next invoice below; those already made stay as they are.")


@pages.post("/pause")
def pause(recurrence_id: str) -> ResponseReturnValue:
    managing.pause(actor(), recurrence_id)
    return _done(recurrence_id, "Paused. When you resume, you choose whether the dates in between are billed.")


@pages.post("/resume")
def resume(recurrence_id: str) -> ResponseReturnValue:
    resumed = managing.resume(actor(), recurrence_id, catch_up=bool(Form.posted()["catch_up"]))
    return _done(recurrence_id, "Resumed." if resumed.upcoming else "No date is left, so it has ended.")


@pages.post("/end")
def end(recurrence_id: str) -> ResponseReturnValue:
    managing.end(actor(), recurrence_id)
    return _done(recurrence_id, "Ended. Its invoices stay as they are.")


@pages.errorhandler(InvalidInput)
@pages.errorhandler(Conflict)
def _refused(refusal: Refusal) -> ResponseReturnValue:
    form = Form.posted()
    form.errors[getattr(refusal, "field", "schedule")] = str(refusal)
    try:
        page = _page((request.view_args or {})["recurrence_id"], form)
    except NotFound as missing:
        # A form is read before its record is looked up, and Flask answers an error in a handler with a 500.
        return current_app.handle_user_exception(missing)
    return page, 409 if isinstance(refusal, Conflict) else 422


def _done(recurrence_id: str, message: str) -> ResponseReturnValue:
    flash(message, "success")
    return see("recurrence.show", recurrence_id=recurrence_id)


def _page(recurrence_id: str, form: Form, **asked: Any) -> str:
    recurrence = viewing.get_recurrence(actor(), recurrence_id)
    if "rhythm" not in form.values:
        form.values |= fields_of(recurrence.schedule) | {"sends": "on" if recurrence.sends else ""}
    runs = viewing.runs_of(actor(), recurrence_id)
    return render_template("recurring/show.html", form=form, recurrence=recurrence, runs=runs, **asked)
