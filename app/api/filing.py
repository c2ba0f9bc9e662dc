"""Routes for copying and filing invoices."""

from pydantic import Field, StrictBool

from app.api.declaring import route
from app.api.invoice_shapes import Invoice
from app.api.presenting import present
from app.api.routing import caller
from app.api.schemas import Schema
from app.api.values import Text
from app.documents.flat import Json
from app.services import drafting, filing, issuing


class InternalNotes(Schema):
    internal_notes: Text
    seen: str | None = Field(default=None, description="The notes as you read them. If they changed since, a 409.")


class ClientMatch(Schema):
    correct: StrictBool = Field(description="False goes back to the name as typed, as a new client.")


@route(
    "POST /invoices/<invoice_id>/duplicate",
    "Copy an invoice into a new draft",
    reply=Invoice,
    status=201,
    created_in="/invoices",
)
def duplicate_invoice(invoice_id: str) -> Json:
    return present(drafting.duplicate(caller(), invoice_id))


@route("POST /invoices/<invoice_id>/archive", "Hide an invoice from the list", reply=Invoice)
def archive_invoice(invoice_id: str) -> Json:
    """What is owed on it still counts."""
    return present(filing.set_archived(caller(), invoice_id, archived=True))


@route("POST /invoices/<invoice_id>/restore", "Bring an invoice back from the archive", reply=Invoice)
def restore_invoice(invoice_id: str) -> Json:
    return present(filing.set_archived(caller(), invoice_id, archived=False))


@route("POST /invoices/<invoice_id>/replace-link", "Replace an issued invoice's public link", reply=Invoice)
def replace_link(invoice_id: str) -> Json:
    """The old link stops working."""
    return present(issuing.replace_link(caller(), invoice_id))


@route(
    "POST /invoices/<invoice_id>/notes",
    "Set the internal notes, also on an issued invoice",
    body=InternalNotes,
    reply=Invoice,
    example={"internal_notes": "Agreed by phone"},
)
def set_internal_notes(invoice_id: str, given: InternalNotes) -> Json:
    return present(filing.set_internal_notes(caller(), invoice_id, given.internal_notes, seen=given.seen))


@route(
    "POST /invoices/<invoice_id>/client-match",
    "Confirm or reject a client that was matched by a similar name",
    body=ClientMatch,
    reply=Invoice,
    example={"correct": True},
)
def settle_client_match(invoice_id: str, given: ClientMatch) -> Json:
    return present(drafting.settle_client_match(caller(), invoice_id, correct=given.correct))
