"""The ladder, sending without approval, and pauses."""

from dataclasses import asdict

from flask import flash, render_template
from flask.typing import ResponseReturnValue

from app.domain.dunning import DEFAULT_LADDER, MAX_STAGES, Stage, Step
from app.domain.errors import InvalidInput
from app.domain.reminder_text import PLACEHOLDERS
from app.services.errors import Conflict
from app.services.reminders import policy
from app.web.forms.form import Form
from app.web.responses import see, see_invoice
from app.web.visitor import actor, private_pages

pages = private_pages("reminder_settings", "")


@pages.app_template_global()
def reminders_paused(**whose: str) -> bool:
    return policy.is_paused(actor(), **whose)


@pages.get("/reminders/settings")
def show() -> str:
    return _page()


@pages.post("/reminders/settings")
def save() -> ResponseReturnValue:
    form = Form.posted()
    rows = form.rows("stages")
    if len(rows) > MAX_STAGES:
        raise InvalidInput("stages", f"A ladder holds up to {MAX_STAGES} stages.")
    rows = [row for row in rows if not row["remove"]]
    if form["then"] == "add":
        form.put_rows("stages", [*rows, _row(DEFAULT_LADDER[1]) | {"key": "", "days": "", "name": ""}])
        return _page(form)
    form.put_rows("stages", rows)
    with form.noting_errors():
        policy.set_ladder(actor(), [_stage(form, f"stages.{index}.") for index in range(len(rows))])
        flash("Ladder saved. Reminders already drafted keep their text.", "success")
        return see("reminder_settings.show")
    return _page(form), 422


@pages.post("/reminders/settings/reset")
def reset() -> ResponseReturnValue:
    policy.set_ladder(actor(), DEFAULT_LADDER)
    flash("The default ladder is back.", "success")
    return see("reminder_settings.show")


@pages.post("/reminders/settings/automatic")
def automatic() -> ResponseReturnValue:
    on = bool(Form.posted()["on"])
    try:
        policy.set_automatic(actor(), on=on)
    except Conflict as conflict:
        return _page(problem=str(conflict)), 409
    flash("Reminders that fall due from tomorrow go by themselves." if on else "Every reminder waits for you.", "info")
    return see("reminder_settings.show")


@pages.post("/invoices/<invoice_id>/reminders/pause")
def pause_invoice(invoice_id: str) -> ResponseReturnValue:
    paused = bool(Form.posted()["paused"])
    policy.pause_invoice(actor(), invoice_id, paused=paused)
    flash(f"Reminders for this invoice are {'paused' if paused else 'resumed'}.", "success")
    return see_invoice(invoice_id)


@pages.post("/clients/<client_id>/reminders/pause")
def pause_client(client_id: str) -> ResponseReturnValue:
    paused = bool(Form.posted()["paused"])
    policy.pause_client(actor(), client_id, paused=paused)
    flash(f"Reminders to this client are {'paused' if paused else 'resumed'}.", "success")
    return see("clients.show", client_id=client_id)


def _stage(form: Form, at: str) -> Stage:
    if form[at + "step"] not in tuple(Step):
        raise InvalidInput(at + "step", "Choose whether this stage is an e-mail or a prompt.")
    texts = (form[at + name] for name in ("name", "subject", "message", "key"))
    return Stage(form.whole_number(at + "days"), Step(form[at + "step"]), *texts)


def _row(stage: Stage) -> dict[str, str]:
    return {name: str(value) for name, value in asdict(stage).items()}


def _page(form: Form | None = None, problem: str = "") -> str:
    current = policy.get_policy(actor())
    if form is None:
        form = Form()
        form.put_rows("stages", [_row(stage) for stage in current.ladder])
    return render_template(
        "reminders/settings.html",
        form=form,
        policy=current,
        problem=problem,
        placeholders=PLACEHOLDERS,
        most=MAX_STAGES,
    )
