"""Routes for time entries."""

from dataclasses import asdict
from typing import Any

from flask import Response

from app.api import shapes
from app.api.bodies import json_body, validated
from app.api.declaring import route
from app.api.replies import reply_with_page, write_once
from app.api.routing import caller
from app.api.time_shapes import TimeEntry, TimeEntryFields, TimeEntryQuery, TimeImport
from app.api.uploads import uploaded
from app.documents.flat import Json
from app.domain.errors import InvalidInput
from app.domain.money import rate_in_full
from app.domain.quantity import as_decimal
from app.services.business import get_profile
from app.services.time import entries, importing, sentences

_READ_FROM_TEXT = ("date", "hours", "description", "client", "project", "billable")


@route("POST /time-imports", "Import a timesheet", upload=True, reply=TimeImport, status=201, own_transaction=True)
def import_timesheet() -> Response:
    """From Toggl, Clockify or Harvest, or a plain CSV or XLSX file. Time with no engagement waits, unpriced."""
    upload = uploaded("timesheet")
    sheet = importing.read(caller(), upload.content)
    return write_once(upload.fingerprint, lambda: asdict(importing.store_timesheet(caller(), sheet, upload.name)), 201)


@route("GET /time-imports/<time_import_id>", "Read a timesheet import's counts", reply=TimeImport)
def read_time_import(time_import_id: str) -> Json:
    return asdict(importing.get_import(caller(), time_import_id))


@route("DELETE /time-imports/<time_import_id>", "Undo a timesheet import", status=204)
def undo_time_import(time_import_id: str) -> None:
    importing.undo_import(caller(), time_import_id)


@route(
    "POST /time-entries",
    "Record time",
    body=TimeEntryFields,
    reply=TimeEntry,
    status=201,
    example={"text": "2.5h on the homepage yesterday"},
)
def create_time_entry(given: TimeEntryFields) -> Json:
    if given.text and given.names(*_READ_FROM_TEXT):
        raise InvalidInput("text", "Give either a sentence or the entry's fields.")
    if given.text:
        return _entry(sentences.add_typed(caller(), given.text, given.engagement_id or None, given.person))
    if not given.names("hours"):
        raise InvalidInput("hours", "Give the hours, or a sentence as “text”.")
    fields: dict[str, Any] = {"worked_on": get_profile(caller()).today} | _fields(given)
    return _entry(entries.add_entry(caller(), entries.Work(**fields)))


@route("GET /time-entries", "List time, latest first", query=TimeEntryQuery, reply=shapes.page_of(TimeEntry))
def list_time_entries(query: TimeEntryQuery) -> Response:
    return reply_with_page(entries.list_entries(caller(), query.engagement_id, query.after, query.limit), _entry)


@route("GET /time-entries/<entry_id>", "Read a time entry", reply=TimeEntry)
def read_time_entry(entry_id: str) -> Json:
    return _entry(entries.get_entry(caller(), entry_id))


@route(
    "PATCH /time-entries/<entry_id>",
    "Change unbilled time",
    body=TimeEntryFields,
    reply=TimeEntry,
    example={"hours": "1:30"},
)
def update_time_entry(entry_id: str) -> Json:
    given = validated(TimeEntryFields, json_body())
    if given.text:
        raise InvalidInput("text", "A sentence only makes a new entry. Name the fields to change.")
    return _entry(entries.update_entry(caller(), entry_id, **_fields(given)))


@route("DELETE /time-entries/<entry_id>", "Delete unbilled time", status=204)
def delete_time_entry(entry_id: str) -> None:
    entries.delete_entry(caller(), entry_id)


def _fields(given: TimeEntryFields) -> dict[str, Any]:
    fields = given.named(*_READ_FROM_TEXT, "person", "engagement_id")
    for name, value in fields.items():
        if value is None:
            raise InvalidInput(name, f"An entry needs its {name}.")
    return {"worked_on" if name == "date" else name: value for name, value in fields.items()}


def _entry(entry: entries.Entry) -> Json:
    work = asdict(entry.work)
    return {
        "id": entry.id,
        "date": work.pop("worked_on").isoformat(),
        **work,
        "hours": f"{as_decimal(entry.work.hours):f}",
        "rate": None if entry.rate is None else f"{rate_in_full(entry.rate, entry.currency or ''):f}",
        "currency": entry.currency,
        "invoice_id": entry.invoice_id,
        "state": entry.state,
    }
