"""Routes for recurring invoices."""

from dataclasses import asdict
from datetime import date

from flask import url_for
from pydantic import Field, StrictBool

from app.api import shapes
from app.api.declaring import route
from app.api.routing import caller
from app.api.schemas import Schema
from app.api.values import Day, Text, Whole
from app.documents.flat import Json, flat_money
from app.domain.errors import InvalidInput
from app.domain.schedule import Rhythm, Schedule
from app.services.recurring import managing, proposing, viewing
from app.services.recurring.viewing import Recurrence


class Timetable(Schema):
    rhythm: Rhythm
    start: Day
    day: Whole | None = Field(default=None, description="Of the month, if not that of `start`. 31 is the last day.")
    end: Day | None = None
    count: Whole | None = None

    def to_schedule(self) -> Schedule:
        return Schedule(self.rhythm, self.start, self.day, self.end, self.count)


class Rewording(Schema):
    text: Text
    answers: dict[str, Text] = Field(default_factory=dict)


class NewRecurrence(Schema):
    text: Text = ""
    answers: dict[str, Text] = Field(default_factory=dict)
    invoice_id: str = ""
    schedule: Timetable | None = None
    sends: StrictBool = False


class Rescheduling(Schema):
    schedule: Timetable
    sends: StrictBool


class Resuming(Schema):
    catch_up: StrictBool = Field(default=False, description="Bill the dates that passed during the pause.")


class RecurrenceQuery(Schema):
    after: str | None = None


class Dates(shapes.Shape):
    rhythm: Rhythm
    start: date
    day: int | None
    end: date | None
    count: int | None


class RecurringInvoice(shapes.Shape):
    id: str
    client_id: str | None
    client: str
    lines: list[str] = Field(description="Their descriptions, with any placeholders.")
    currency: str
    total: shapes.Money
    schedule: Dates
    sends: bool
    state: viewing.State
    cause: str = Field(description="Why it is held.")
    made: int
    unsent: int
    next_dates: list[date]


class RecurringRun(shapes.Shape):
    period_on: date
    invoice_id: str | None
    number: str | None
    unsent_because: str


class RecurringRuns(shapes.Shape):
    items: list[RecurringRun]


_ONE = "/recurring/<recurrence_id>"
_TEXT = {"text": "Bill Acme $2,000 on the 1st of every month for the retainer"}
_MOVED = {"schedule": {"rhythm": "quarterly", "start": "2099-01-01", "count": 4}, "sends": False}


@route("GET /recurring", "List recurring invoices", query=RecurrenceQuery, reply=shapes.page_of(RecurringInvoice))
def list_recurrences(query: RecurrenceQuery) -> Json:
    page = viewing.list_recurrences(caller(), query.after)
    following = url_for(".list_recurrences", after=page.next) if page.next else None
    return {"items": [_present(each) for each in page.items], "next": following}


@route(
    "POST /recurring",
    "Set up a recurring invoice",
    body=NewRecurrence,
    reply=RecurringInvoice,
    status=201,
    example=_TEXT,
)
def create_recurrence(given: NewRecurrence) -> Json:
    """From `text`, or from `invoice_id` with a `schedule`. With a text, `schedule` takes the place of its own."""
    schedule = given.schedule.to_schedule() if given.schedule else None
    if not given.invoice_id:
        proposed = proposing.propose(caller(), given.text, given.answers)
        if proposed.drops_something:
            raise InvalidInput("text", "A fixed date or a deposit cannot repeat. For payment, say “net 14”.")
        return _present(proposing.confirm(caller(), proposed, schedule, sends=given.sends))
    if schedule is None or given.text:
        raise InvalidInput("schedule", "With `invoice_id`, give a `schedule` and no `text`.")
    return _present(managing.create_from_invoice(caller(), given.invoice_id, schedule, sends=given.sends))


@route(f"GET {_ONE}", "Get a recurring invoice", reply=RecurringInvoice)
def get_recurrence(recurrence_id: str) -> Json:
    return _present(viewing.get_recurrence(caller(), recurrence_id))


@route(f"GET {_ONE}/runs", "List the latest 60 periods billed", reply=RecurringRuns)
def list_recurrence_runs(recurrence_id: str) -> Json:
    runs = (_flat(asdict(run)) for run in viewing.runs_of(caller(), recurrence_id))
    return {"items": [{name: run[name] for name in RecurringRun.model_fields} for run in runs]}


@route(f"POST {_ONE}/schedule", "Change its schedule", body=Rescheduling, reply=RecurringInvoice, example=_MOVED)
def reschedule_recurrence(recurrence_id: str, given: Rescheduling) -> Json:
    return _present(managing.reschedule(caller(), recurrence_id, given.schedule.to_schedule(), sends=given.sends))


@route(
    f"POST {_ONE}/amend", "Change it by a sentence", body=Rewording, reply=RecurringInvoice, example={"text": "net 14"}
)
def amend_recurrence(recurrence_id: str, given: Rewording) -> Json:
    return _present(managing.amend(caller(), recurrence_id, given.text, given.answers))


@route(f"POST {_ONE}/content/<invoice_id>", "Replace its content with an invoice's", reply=RecurringInvoice)
def replace_recurrence_content(recurrence_id: str, invoice_id: str) -> Json:
    return _present(managing.replace_content(caller(), recurrence_id, invoice_id))


@route(f"POST {_ONE}/pause", "Pause a recurring invoice", reply=RecurringInvoice)
def pause_recurrence(recurrence_id: str) -> Json:
    return _present(managing.pause(caller(), recurrence_id))


@route(f"POST {_ONE}/resume", "Resume it", body=Resuming, reply=RecurringInvoice, example={"catch_up": False})
def resume_recurrence(recurrence_id: str, given: Resuming) -> Json:
    return _present(managing.resume(caller(), recurrence_id, catch_up=given.catch_up))


@route(f"POST {_ONE}/end", "End a recurring invoice for good", reply=RecurringInvoice)
def end_recurrence(recurrence_id: str) -> Json:
    return _present(managing.end(caller(), recurrence_id))


def _flat(fields: Json) -> Json:
    return {name: value.isoformat() if isinstance(value, date) else value for name, value in fields.items()}


def _present(recurrence: Recurrence) -> Json:
    invoice = recurrence.statement.invoice
    same = ("id", "client_id", "sends", "state", "cause", "made", "unsent")
    return {name: getattr(recurrence, name) for name in same} | {
        "client": invoice.content.client.name,
        "lines": [line.description for line in recurrence.content.bill.lines],
        "currency": invoice.currency,
        "total": flat_money(invoice.totals.total, invoice.currency),
        "schedule": _flat(asdict(recurrence.schedule)),
        "next_dates": [day.isoformat() for day in recurrence.upcoming],
    }
