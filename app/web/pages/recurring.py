"""The list of recurring invoices, and the two ways to a new one: a sentence, or an invoice."""

from flask import flash, render_template, request
from flask.typing import ResponseReturnValue

from app import throttle
from app.domain.roles import Duty
from app.domain.schedule import Rhythm, Schedule, months_after
from app.services.errors import Conflict
from app.services.records import get_invoice
from app.services.recurring import managing, proposing, viewing
from app.services.recurring.viewing import Run
from app.throttle import Allowance, TooOften
from app.web.forms.answers import answers_in, digest, is_for_this_text
from app.web.forms.form import Form
from app.web.forms.schedule import fields_of, schedule_in
from app.web.once import create_once
from app.web.responses import see
from app.web.visitor import actor, private_pages, profile, user_key

pages = private_pages("recurring", "/invoices")


@pages.get("/recurring")
def listing() -> str:
    return _listing(Form())


@pages.post("/recurring/propose")
def propose() -> ResponseReturnValue:
    """Stores nothing, unless `confirm` comes with the very text that was shown."""
    actor().require(Duty.BILLING)
    form, proposed = Form.posted(), None
    shown = is_for_this_text(form) and "rhythm" in form.values
    answers = answers_in(form) if is_for_this_text(form) else {}
    try:
        throttle.spend(Allowance.API, user_key())
    except TooOften as refusal:
        return _listing(Form(form.values, {"text": str(refusal)})), 429, {"Retry-After": str(refusal.retry_after)}
    with form.noting_errors(renamed={"description": "text"}):
        proposed = proposing.propose(actor(), form["text"], {key: answer.value for key, answer in answers.items()})
    if proposed is None:
        return _listing(form), 422
    if not shown:
        form.values |= fields_of(proposed.schedule) if proposed.schedule else {"rhythm": ""}
    schedule = _checked(form) if shown or proposed.schedule else None
    just_answered = any(name.startswith("blank:") and text.strip() for name, text in form.values.items())
    if schedule and shown and form["confirm"] and not proposed.questions and not just_answered:
        with form.noting_errors():
            sends = bool(form["sends"])
            return _created(create_once(form, lambda: proposing.confirm(actor(), proposed, schedule, sends=sends)))
    page = render_template(
        "recurring/propose.html",
        form=form,
        proposed=proposed,
        statement=proposing.first_invoice(actor(), proposed, schedule),
        schedule=schedule,
        dates=viewing.first_dates(schedule) if schedule else [],
        answers=answers,
        answers_to=digest(form["text"]),
    )
    return page, 422 if form.errors else 200


@pages.get("/<invoice_id>/recur")
def new(invoice_id: str) -> str:
    dated, today = get_invoice(actor(), invoice_id).invoice.invoice_date, profile().today
    # The invoice itself covers its own period.
    start = next(Schedule(Rhythm.MONTHLY, dated).dates(max(today, months_after(dated, 1, 1))))
    schedule = Schedule(Rhythm.MONTHLY, start, dated.day)
    return _from_invoice(invoice_id, Form(fields_of(schedule)), schedule)


@pages.post("/<invoice_id>/recur")
def create(invoice_id: str) -> ResponseReturnValue:
    actor().require(Duty.BILLING)
    form = Form.posted()
    sends = bool(form["sends"])
    try:
        with form.noting_errors():
            if form["replace"]:
                replaced = managing.replace_content(actor(), form["replace"], invoice_id)
                flash("Its next invoices will be like this one.", "success")
                return see("recurrence.show", recurrence_id=replaced.id)
            if (chosen := _checked(form)) and form["confirm"]:
                return _created(
                    create_once(form, lambda: managing.create_from_invoice(actor(), invoice_id, chosen, sends=sends))
                )
    except Conflict as conflict:
        form.errors["client"] = str(conflict)
    return _from_invoice(invoice_id, form, _checked(form)), 422 if form.errors else 200


@pages.app_template_global()
def recurring_run_behind(draft_id: str) -> Run | None:
    return viewing.run_behind(actor(), draft_id)


def _checked(form: Form) -> Schedule | None:
    with form.noting_errors():
        schedule = schedule_in(form)
        managing.check_start(schedule, profile().today)
        return schedule
    return None


def _created(recurrence_id: str) -> ResponseReturnValue:
    flash("The recurring invoice is set up.", "success")
    return see("recurrence.show", recurrence_id=recurrence_id)


def _listing(form: Form) -> str:
    page = viewing.list_recurrences(actor(), request.args.get("after"))
    return render_template("recurring/list.html", form=form, page=page)


def _from_invoice(invoice_id: str, form: Form, schedule: Schedule | None) -> str:
    record = get_invoice(actor(), invoice_id)
    theirs = viewing.list_recurrences(actor(), client_id=record.client_id).items if record.client_id else []
    return render_template(
        "recurring/new.html",
        form=form,
        record=record,
        statement=proposing.first_copy(actor(), invoice_id, schedule),
        schedule=schedule,
        dates=viewing.first_dates(schedule) if schedule else [],
        others=[each for each in theirs if each.upcoming],
    )
