"""Announcing an event. It is written in the transaction of the change, so the two stand or fall together."""

import json
from collections.abc import Sequence
from enum import StrEnum

from app.documents.flat import Json, flat_invoice
from app.services import outbox
from app.services.cards.offers import Offers
from app.services.context import Books
from app.services.records import record_of
from app.store import webhooks
from app.store.columns import new_id
from app.store.tables import InvoiceRow
from app.store.tables.webhooks import DeliveryRow, EndpointRow

DELIVER = "webhook.deliver"


class Event(StrEnum):
    ISSUED = "invoice.issued"
    VIEWED = "invoice.viewed"
    PAID = "invoice.paid"
    OVERDUE = "invoice.overdue"
    VOIDED = "invoice.voided"


class State(StrEnum):
    PENDING = "pending"
    DELIVERED = "delivered"
    FAILED = "failed"


def listeners(books: Books, event: Event) -> list[EndpointRow]:
    return [each for each in webhooks.endpoints(books.session, books.account.id) if event in each.events]


def announce(books: Books, event: Event, row: InvoiceRow, to: Sequence[EndpointRow] | None = None) -> None:
    if endpoints := listeners(books, event) if to is None else to:
        payload = payload_of(books, event, _facts(books, row))
        for endpoint in endpoints:
            queue(books, endpoint.id, event, payload, row.number or "")


def payload_of(books: Books, event: str, data: Json) -> str:
    return json.dumps({"type": event, "timestamp": books.now.isoformat(), "data": data}, separators=(",", ":"))


def queue(
    books: Books, endpoint_id: str, event: str, payload: str, number: str = "", message_id: str | None = None
) -> DeliveryRow:
    delivery = DeliveryRow(
        id=new_id(),
        account_id=books.account.id,
        endpoint_id=endpoint_id,
        message_id=message_id or f"msg_{new_id()}",
        event=event,
        invoice_number=number,
        payload=payload,
        state=State.PENDING,
        attempts=0,
        result="",
        next_attempt_at=books.now,
        created_at=books.now,
    )
    books.session.add(delivery)
    outbox.enqueue(books, DELIVER, delivery.id)
    return delivery


def _facts(books: Books, row: InvoiceRow) -> Json:
    # No pay link is sent, so none is looked up.
    record = record_of(books, row, Offers(books, []))
    known_by = {"id": row.id, "number": row.number, "status": record.status, "client_id": row.client_id}
    return known_by | flat_invoice(record.invoice, record.standing)
