"""Routes for voiding, writing off, a client's credit and an invoice's timeline."""

from dataclasses import asdict

from flask import Response

from app.api.bodies import json_body, validated
from app.api.presenting import present
from app.api.replies import reply, write_once
from app.api.routing import api, caller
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


@api.post("/invoices/<invoice_id>/void")
def void_invoice(invoice_id: str) -> Response:
    given = validated(Settling, body := json_body())

    def void() -> Json:
        record = voiding.void(caller(), invoice_id, given.reason, payments=given.payments)
        replacement = voiding.replacement(caller(), invoice_id)
        return present(record) | ({"redraft_id": replacement.redraft_id} if replacement else {})

    return write_once(body, void)


@api.post("/invoices/<invoice_id>/redraft")
def redraft_invoice(invoice_id: str) -> Response:
    given = validated(Settling, body := json_body())
    return write_once(
        body, lambda: present(voiding.void_and_redraft(caller(), invoice_id, given.reason, payments=given.payments))
    )


@api.post("/invoices/<invoice_id>/write-off")
def write_off(invoice_id: str) -> Response:
    given = validated(WritingOff, body := json_body())
    return write_once(body, lambda: present(writing_off.write_off(caller(), invoice_id, given.reason)))


@api.post("/invoices/<invoice_id>/write-off/reverse")
def take_write_off_back(invoice_id: str) -> Response:
    validated(Schema, body := json_body())
    return write_once(body, lambda: present(writing_off.take_back(caller(), invoice_id)))


@api.post("/invoices/<invoice_id>/apply-credit")
def apply_credit(invoice_id: str) -> Response:
    given = validated(Share, body := json_body())
    return write_once(body, lambda: present(client_credit.apply_credit(caller(), invoice_id, given.amount)))


@api.post("/invoices/<invoice_id>/refund-credit")
def refund_credit(invoice_id: str) -> Response:
    given = validated(Share, body := json_body())
    return write_once(body, lambda: present(client_credit.refund_credit(caller(), invoice_id, given.amount)))


@api.get("/clients/<client_id>/credit")
def read_client_credit(client_id: str) -> Response:
    credit = client_credit.credit_of(caller(), client_id)
    sums = [{"currency": each.currency, "amount": flat_money(each.amount, each.currency)} for each in credit.sums]
    held_on = [asdict(each) | {"amount": flat_money(each.amount, each.currency)} for each in credit.held_on]
    return reply({"credit": sums, "invoices": held_on})


@api.get("/invoices/<invoice_id>/timeline")
def read_timeline(invoice_id: str) -> Response:
    events = timeline.timeline(caller(), invoice_id)
    return reply({"items": [asdict(each) | {"at": each.at.isoformat()} for each in events], "next": None})
