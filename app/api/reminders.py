"""Routes for reminders."""

import datetime
from typing import Literal

from flask import Response
from pydantic import Field, StrictBool

from app.api import shapes
from app.api.declaring import route
from app.api.replies import reply_with_page
from app.api.routing import caller
from app.api.schemas import Schema
from app.api.values import Text
from app.documents.flat import Json, flat_money
from app.domain.dunning import Step
from app.domain.reminder import Fate
from app.services.paging import MAX_PAGE_SIZE, PAGE_SIZE
from app.services.reminders import approving, drafting, queue


class ReminderQuery(Schema):
    show: Literal["queue", "history"] = "queue"
    after: Text | None = None
    limit: int = PAGE_SIZE


class Approval(Schema):
    to: Text | None = None
    subject: Text | None = None
    message: Text | None = None
    confirm_client: StrictBool = False


class Approvals(Schema):
    ids: list[str] = Field(max_length=MAX_PAGE_SIZE)


class Wording(shapes.Shape):
    subject: str
    message: str


class Reminder(shapes.Shape):
    id: str
    invoice_id: str
    number: str
    client: str
    currency: str
    amount_due: shapes.Money
    due_date: datetime.date
    name: str
    step: Step
    state: Fate
    cause: str | None
    date: datetime.date
    paused: bool
    automatic: bool
    to: str | None
    subject: str = Field(description="With its placeholders, like `message`.")
    message: str
    preview: Wording | None = Field(description="What it would say now. Null once it is closed.")


class ApprovedBatch(shapes.Shape):
    approved: int
    left: int
    cause: str | None


@route("GET /reminders", "List the queue, or the history", query=ReminderQuery, reply=shapes.page_of(Reminder))
def list_reminders(query: ReminderQuery) -> Response:
    page = queue.list_reminders(caller(), query.after, query.limit, queued=query.show == "queue")
    return reply_with_page(page, present_reminder)


@route("GET /reminders/<reminder_id>", "Read a reminder", reply=Reminder)
def read_reminder(reminder_id: str) -> Json:
    return present_reminder(queue.get_reminder(caller(), reminder_id))


@route("GET /invoices/<invoice_id>/reminders", "List all of an invoice's reminders", reply=shapes.page_of(Reminder))
def list_invoice_reminders(invoice_id: str) -> Json:
    return {"items": [present_reminder(each) for each in queue.reminders_of(caller(), invoice_id)], "next": None}


@route("POST /invoices/<invoice_id>/reminders", "Draft a reminder now, without sending it", reply=Reminder)
def draft_reminder(invoice_id: str) -> Json:
    return present_reminder(drafting.draft_now(caller(), invoice_id))


@route(
    "POST /reminders/<reminder_id>",
    "Reword a reminder, without sending it",
    body=Approval,
    reply=Reminder,
    example={"subject": "A gentle reminder"},
)
def edit_reminder(reminder_id: str, given: Approval) -> Json:
    return present_reminder(approving.edit(caller(), reminder_id, _changes(given)))


@route(
    "POST /reminders/<reminder_id>/approve",
    "Approve a reminder, which sends it",
    body=Approval,
    reply=Reminder,
    status=202,
)
def approve_reminder(reminder_id: str, given: Approval) -> Json:
    return present_reminder(approving.approve(caller(), reminder_id, _changes(given)))


@route(
    "POST /reminders/approve",
    "Approve several reminders",
    body=Approvals,
    reply=ApprovedBatch,
    status=202,
    example={"ids": []},
)
def approve_reminders(given: Approvals) -> Json:
    """Those that raise a question, or are past the daily limit, are left."""
    batch = approving.approve_all(caller(), given.ids)
    return {"approved": batch.approved, "left": batch.left, "cause": batch.obstacle and str(batch.obstacle)}


@route("POST /reminders/<reminder_id>/skip", "Skip a reminder", reply=Reminder)
def skip_reminder(reminder_id: str) -> Json:
    return present_reminder(approving.skip(caller(), reminder_id))


@route("POST /reminders/<reminder_id>/done", "Mark a reminder as done by hand", reply=Reminder)
def finish_reminder(reminder_id: str) -> Json:
    return present_reminder(approving.mark_done(caller(), reminder_id))


def _changes(given: Approval) -> approving.Changes:
    return approving.Changes(given.to, given.subject, given.message, given.confirm_client)


def present_reminder(reminder: queue.Reminder) -> Json:
    invoice, letter = reminder.record.invoice, reminder.letter
    return {
        "id": reminder.id,
        "invoice_id": reminder.record.id,
        "number": invoice.number,
        "client": invoice.content.client.name,
        "currency": invoice.currency,
        "amount_due": flat_money(reminder.record.standing.amount_due, invoice.currency),
        "due_date": invoice.due_date.isoformat(),
        "name": reminder.name,
        "step": reminder.step.value,
        "state": reminder.fate.value,
        "cause": reminder.cause or None,
        "date": reminder.day.isoformat(),
        "paused": reminder.paused,
        "automatic": reminder.automatic,
        "to": reminder.to or None,
        "subject": reminder.subject,
        "message": reminder.message,
        "preview": letter and {"subject": letter.subject, "message": "\n\n".join(letter.paragraphs)},
    }
