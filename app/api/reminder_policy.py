"""Routes for the reminder ladder and pauses."""

from dataclasses import asdict

from pydantic import Field, StrictBool

from app.api import shapes
from app.api.declaring import route
from app.api.routing import caller
from app.api.schemas import Schema
from app.api.values import Text, Whole
from app.documents.flat import Json
from app.domain.dunning import DEFAULT_LADDER, MAX_STAGES, Stage, Step
from app.services import clients, records
from app.services.reminders import policy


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


class Pausing(Schema):
    paused: StrictBool


class LadderStage(shapes.Shape):
    days: int
    step: Step
    name: str
    subject: str
    message: str
    key: str


class Ladder(shapes.Shape):
    stages: list[LadderStage]
    automatic: bool


class Pause(shapes.Shape):
    paused: bool


@route("GET /reminders/ladder", "Read the ladder", reply=Ladder)
def read_ladder() -> Json:
    return _ladder()


@route("POST /reminders/ladder", "Update the ladder", body=LadderFields, reply=Ladder, example={"automatic": False})
def update_ladder(given: LadderFields) -> Json:
    if given.stages is not None:
        policy.set_ladder(caller(), [Stage(**each.model_dump()) for each in given.stages])
    if given.automatic is not None:
        policy.set_automatic(caller(), on=given.automatic)
    return _ladder()


@route("POST /reminders/ladder/reset", "Go back to the default ladder", reply=Ladder)
def reset_ladder() -> Json:
    policy.set_ladder(caller(), DEFAULT_LADDER)
    return _ladder()


@route("GET /invoices/<invoice_id>/reminders/pause", "Read whether an invoice has a pause of its own", reply=Pause)
def read_invoice_pause(invoice_id: str) -> Json:
    return {"paused": policy.is_paused(caller(), invoice_id=records.get_invoice(caller(), invoice_id).id)}


@route(
    "POST /invoices/<invoice_id>/reminders/pause",
    "Pause or resume an invoice's reminders",
    body=Pausing,
    reply=Pause,
    example={"paused": True},
)
def pause_invoice(invoice_id: str, given: Pausing) -> Json:
    policy.pause_invoice(caller(), invoice_id, paused=given.paused)
    return {"paused": given.paused}


@route("GET /clients/<client_id>/reminders/pause", "Read whether a client's reminders are paused", reply=Pause)
def read_client_pause(client_id: str) -> Json:
    return {"paused": policy.is_paused(caller(), client_id=clients.get_client(caller(), client_id).id)}


@route(
    "POST /clients/<client_id>/reminders/pause",
    "Pause or resume a client's reminders",
    body=Pausing,
    reply=Pause,
    example={"paused": True},
)
def pause_client(client_id: str, given: Pausing) -> Json:
    policy.pause_client(caller(), client_id, paused=given.paused)
    return {"paused": given.paused}


def _ladder() -> Json:
    current = policy.get_policy(caller())
    return {"stages": [asdict(stage) for stage in current.ladder], "automatic": current.automatic_after is not None}
