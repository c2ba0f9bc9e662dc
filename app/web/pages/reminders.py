"""The queue of reminders."""

from io import BytesIO

from flask import flash, render_template, request, send_file
from flask.typing import ResponseReturnValue

from app.domain.reminder_text import PLACEHOLDERS
from app.gateways.errors import Unavailable
from app.services.errors import Conflict
from app.services.mail.allowance import AddressUnverified
from app.services.mail.by_hand import mailto
from app.services.reminders import approving, by_hand, drafting, policy, queue
from app.web.forms.form import Form
from app.web.responses import see, see_invoice
from app.web.templating import counted
from app.web.visitor import actor, private_pages

pages = private_pages("reminders", "")


@pages.app_template_global()
def reminders_of(invoice_id: str) -> list[queue.Reminder]:
    return queue.reminders_of(actor(), invoice_id)


@pages.get("/reminders")
def index() -> str:
    page = queue.list_reminders(actor(), request.args.get("after"))
    return _render("reminders/queue.html", page=page, policy=policy.get_policy(actor()))


@pages.get("/reminders/history")
def history() -> str:
    page = queue.list_reminders(actor(), request.args.get("after"), queued=False)
    return render_template("reminders/history.html", page=page)


@pages.post("/invoices/<invoice_id>/reminders")
def draft(invoice_id: str) -> ResponseReturnValue:
    try:
        return see("reminders.show", reminder_id=drafting.draft_now(actor(), invoice_id).id)
    except Conflict as conflict:
        flash(str(conflict), "warning")
        return see_invoice(invoice_id)


@pages.post("/reminders/approve")
def approve_all() -> ResponseReturnValue:
    batch = approving.approve_all(actor(), request.form.getlist("ids"))
    if batch.approved:
        flash(f"{counted(batch.approved, 'reminder')} approved. History shows whether they went.", "success")
    if batch.left:
        why = batch.obstacle or "They have changed since you opened the page, or need a better address."
        flash(f"{counted(batch.left, 'reminder')} not approved. {why}", "warning")
    return see("reminders.index")


@pages.get("/reminders/<reminder_id>")
def show(reminder_id: str) -> str:
    return _page(reminder_id, Form())


@pages.post("/reminders/<reminder_id>")
def act(reminder_id: str) -> ResponseReturnValue:
    form = Form.posted()
    try:
        with form.noting_errors():
            return _carry_out(reminder_id, form)
    except Conflict as conflict:
        return _page(reminder_id, form, str(conflict)), 409
    except Unavailable as trouble:
        return _page(reminder_id, form, f"{trouble} The reminder needs its payment link. Try again."), 503
    return _page(reminder_id, form), 422


def _carry_out(reminder_id: str, form: Form) -> ResponseReturnValue:
    to, subject, message = (form.values.get(name) for name in ("to", "subject", "message"))
    changes = approving.Changes(to, subject, message, bool(form["confirm_client"]))
    match form["then"]:
        case "approve":
            reminder = approving.approve(actor(), reminder_id, changes)
            flash(f"The reminder to {reminder.to} is approved. History shows whether it went.", "success")
        case "skip":
            approving.skip(actor(), reminder_id)
            flash("Skipped. Any later stage still comes.", "success")
        case "done":
            approving.mark_done(actor(), reminder_id)
            flash("Marked as done.", "success")
        case "download":
            approving.edit(actor(), reminder_id, changes)
            file = by_hand.message_file(actor(), reminder_id)
            return send_file(BytesIO(file.content), "message/rfc822", as_attachment=True, download_name=file.filename)
        case _:
            approving.edit(actor(), reminder_id, changes)
            flash("Saved. Nothing was sent.", "success")
            return see("reminders.show", reminder_id=reminder_id)
    return see("reminders.index")


def _page(reminder_id: str, typed: Form, problem: str = "") -> str:
    reminder = queue.get_reminder(actor(), reminder_id)
    stored = {"to": reminder.to, "subject": reminder.subject, "message": reminder.message}
    form = Form(stored | typed.values, typed.errors)
    return _render("reminders/show.html", reminder=reminder, form=form, problem=problem, placeholders=PLACEHOLDERS)


def _render(template: str, **values: object) -> str:
    obstacle = queue.mail_obstacle(actor())
    unverified = isinstance(obstacle, AddressUnverified)
    return render_template(template, obstacle=obstacle, unverified=unverified, mailto=mailto, **values)
