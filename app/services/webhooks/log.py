"""The delivery log, and sending by hand."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import partial
from zoneinfo import ZoneInfo

from app.domain.roles import Duty
from app.services.context import Actor, Books, Runtime
from app.services.errors import Conflict, NotFound
from app.services.paging import PAGE_SIZE, Page, check_paging, page_of
from app.services.webhooks import events
from app.services.webhooks.endpoints import find_endpoint
from app.store import webhooks
from app.store.tables.webhooks import DeliveryRow

KEPT_FOR = timedelta(days=30)
TEST = "webhook.test"


@dataclass(frozen=True)
class Delivery:
    """Its times are in the account's zone."""

    id: str
    message_id: str
    event: str
    invoice_number: str
    payload: str
    state: events.State
    attempts: int
    result: str
    created_at: datetime
    next_attempt_at: datetime | None


def list_deliveries(actor: Actor, endpoint_id: str, after: str | None = None, size: int = PAGE_SIZE) -> Page[Delivery]:
    check_paging("", after, size)
    with actor.reading() as books:
        rows = webhooks.deliveries(books.session, find_endpoint(books, endpoint_id).id, after, size + 1)
        return page_of(rows, size, partial(_delivery, books))


def send_test(actor: Actor, endpoint_id: str) -> Delivery:
    with actor.writing(Duty.OWNING) as books:
        if webhooks.is_waiting(books.session, find_endpoint(books, endpoint_id).id, event=TEST):
            raise Conflict("A test event is on its way already.")
        books.audit(endpoint_id, "webhook.tested")
        payload = events.payload_of(books, TEST, {"endpoint_id": endpoint_id})
        return _delivery(books, events.queue(books, endpoint_id, TEST, payload))


def resend(actor: Actor, endpoint_id: str, delivery_id: str) -> Delivery:
    """The same message, as a new line of the log. It takes the place of any retries that were to come."""
    with actor.writing(Duty.OWNING) as books:
        row = find_delivery(books, delivery_id)
        if row.endpoint_id != endpoint_id:
            raise NotFound("delivery")
        if webhooks.is_waiting(books.session, endpoint_id, message_id=row.message_id):
            raise Conflict("This event is on its way already.")
        if row.next_attempt_at:
            row.state, row.next_attempt_at = events.State.FAILED, None
        books.audit(endpoint_id, "webhook.resent", message_id=row.message_id)
        again = events.queue(books, endpoint_id, row.event, row.payload, row.invoice_number, row.message_id)
        return _delivery(books, again)


def prune(runtime: Runtime) -> None:
    with runtime.database.write() as session:
        webhooks.prune(session, runtime.clock() - KEPT_FOR)


def find_delivery(books: Books, delivery_id: str) -> DeliveryRow:
    row = webhooks.delivery(books.session, books.account.id, delivery_id) if delivery_id.isalnum() else None
    if row is None:
        raise NotFound("delivery")
    return row


def _delivery(books: Books, row: DeliveryRow) -> Delivery:
    zone = ZoneInfo(books.business.timezone)
    message = row.message_id, row.event, row.invoice_number, row.payload
    times = row.created_at.astimezone(zone), row.next_attempt_at and row.next_attempt_at.astimezone(zone)
    return Delivery(row.id, *message, events.State(row.state), row.attempts, row.result, *times)
