"""Routes for reminders and their ladder."""

from dataclasses import asdict
from typing import Literal

from flask import Response, request
from pydantic import Field, StrictBool

from app.api.bodies import json_body, validated
from app.api.replies import reply, reply_with_page, write_once
from app.api.routing import api, caller
from app.api.schemas import Schema
from app.api.values import Text, Whole
from app.documents.flat import Json, flat_money
from app.domain.dunning import MAX_STAGES, Stage, Step
from app.services.paging import PAGE_SIZE
from app.services.reminders import approving, drafting, policy, queue


class ReminderQuery(Schema):
    show: Literal["queue", "history"] = "queue"
    after: Text | None = None
    limit: int = PAGE_SIZE


class Approval(Schema):
    to: Text | None = None
    subject: Text | None = None
    message: Text | None = None
    confirm_client: StrictBool = False


class StageFields(Schema):
    days: Whole
    step: Step = Step.MAIL
    name: Text
    subject: Text
    message: Text
    key: Text = ""


class LadderFields(Schema):
    stages: list[StageFields] | None = Field(default=None, max_length=MAX_STAGES)
    automatic: StrictBool | None = None


@api.get("/reminders")
def list_reminders() -> Response:
    query = validated(ReminderQuery, request.args.to_dict())
    page = queue.list_reminders(caller(), query.after, query.limit, queued=query.show == "queue")
    return reply_with_page(page, _present)


@api.get("/reminders/<reminder_id>")
def read_reminder(reminder_id: str) -> Response:
    return reply(_present(queue.get_reminder(caller(), reminder_id)))


@api.post("/invoices/<invoice_id>/reminders")
def draft_reminder(invoice_id: str) -> Response:
    validated(Schema, body := json_body())
    return write_once(body, lambda: _present(drafting.draft_now(caller(), invoice_id)))


@api.post("/reminders/<reminder_id>/approve")
def approve_reminder(reminder_id: str) -> Response:
    given = validated(Approval, body := json_body())
    changes = approving.Changes(given.to, given.subject, given.message, given.confirm_client)
    return write_once(body, lambda: _present(approving.approve(caller(), reminder_id, changes)), 202)


@api.post("/reminders/<reminder_id>/skip")
def skip_reminder(reminder_id: str) -> Response:
    validated(Schema, body := json_body())
    return write_once(body, lambda: _present(approving.skip(caller(), reminder_id)))


@api.post("/reminders/<reminder_id>/done")
def finish_reminder(reminder_id: str) -> Response:
    validated(Schema, body := json_body())
    return write_once(body, lambda: _present(approving.mark_done(caller(), reminder_id)))


@api.get("/reminders/ladder")
def read_ladder() -> Response:
    return reply(_ladder())


@api.post("/reminders/ladder")
def update_ladder() -> Response:
    given = validated(LadderFields, body := json_body())

    def update() -> Json:
        if given.stages is not None:
            policy.set_ladder(caller(), [Stage(**each.model_dump()) for each in given.stages])
        if given.automatic is not None:
            policy.set_automatic(caller(), on=given.automatic)
        return _ladder()

    return write_once(body, update)


def _ladder() -> Json:
    current = policy.get_policy(caller())
    return {"stages": [asdict(stage) for stage in current.ladder], "automatic": current.automatic_after is not None}


def _present(reminder: queue.Reminder) -> Json:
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
