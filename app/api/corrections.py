"""Routes for corrections. They void, write off, move a client's credit and show an invoice's timeline."""

from dataclasses import asdict
from datetime import datetime

from pydantic import Field

from app.api import shapes
from app.api.declaring import route
from app.api.invoice_shapes import Invoice
from app.api.presenting import present, present_sums
from app.api.routing import caller
from app.api.schemas import Schema, Voiding
from app.api.values import Figure, Text
from app.documents.flat import Json, flat_money
from app.services import client_credit, timeline, voiding, writing_off


class Settling(Voiding):
    payments: voiding.Destination | None = None


class WritingOff(Schema):
    reason: Text


class Share(Schema):
    amount: Figure | None = None


class VoidInvoice(Invoice):
    redraft_id: str | None = Field(default=None, description="The draft that replaces it, if there is one.")


class HeldCredit(shapes.Amount):
    invoice_id: str
    number: str


class ClientCredit(shapes.Shape):
    credit: list[shapes.Amount]
    invoices: list[HeldCredit]


class TimelineEvent(shapes.Shape):
    action: str
    text: str
    who: str
    at: datetime
    note: str
    times: int


_WRONG = {"reason": "Wrong client", "payments": "credit"}


@route("POST /invoices/<invoice_id>/void", "Void an issued invoice", body=Settling, reply=VoidInvoice, example=_WRONG)
def void_invoice(invoice_id: str, given: Settling) -> Json:
    """If it holds payments, `payments` must say where they go."""
    record = voiding.void(caller(), invoice_id, given.reason, payments=given.payments)
    replacement = voiding.replacement(caller(), invoice_id)
    return present(record) | ({"redraft_id": replacement.redraft_id} if replacement else {})


@route(
    "POST /invoices/<invoice_id>/redraft",
    "Void an invoice, and get a draft to correct",
    body=Settling,
    reply=Invoice,
    example=_WRONG,
)
def redraft_invoice(invoice_id: str, given: Settling) -> Json:
    return present(voiding.void_and_redraft(caller(), invoice_id, given.reason, payments=given.payments))


@route(
    "POST /invoices/<invoice_id>/write-off",
    "Write off the balance",
    body=WritingOff,
    reply=Invoice,
    example={"reason": "Client closed down"},
)
def write_off(invoice_id: str, given: WritingOff) -> Json:
    return present(writing_off.write_off(caller(), invoice_id, given.reason))


@route("POST /invoices/<invoice_id>/write-off/reverse", "Take a write-off back", reply=Invoice)
def take_write_off_back(invoice_id: str) -> Json:
    return present(writing_off.take_back(caller(), invoice_id))


@route("POST /invoices/<invoice_id>/apply-credit", "Pay an invoice from its client's credit", body=Share, reply=Invoice)
def apply_credit(invoice_id: str, given: Share) -> Json:
    return present(client_credit.apply_credit(caller(), invoice_id, given.amount))


@route(
    "POST /invoices/<invoice_id>/refund-credit", "Record that an overpayment was refunded", body=Share, reply=Invoice
)
def refund_credit(invoice_id: str, given: Share) -> Json:
    return present(client_credit.refund_credit(caller(), invoice_id, given.amount))


@route("GET /clients/<client_id>/credit", "Read a client's credit", reply=ClientCredit)
def read_client_credit(client_id: str) -> Json:
    credit = client_credit.credit_of(caller(), client_id)
    held_on = [asdict(each) | {"amount": flat_money(each.amount, each.currency)} for each in credit.held_on]
    return {"credit": present_sums(credit.sums), "invoices": held_on}


@route(
    "GET /invoices/<invoice_id>/timeline",
    "List all that happened to an invoice, oldest first",
    reply=shapes.page_of(TimelineEvent),
)
def read_timeline(invoice_id: str) -> Json:
    events = timeline.timeline(caller(), invoice_id)
    return {"items": [asdict(each) | {"at": each.at.isoformat()} for each in events], "next": None}
