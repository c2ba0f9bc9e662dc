"""Routes for webhooks."""

import json
from dataclasses import asdict
from typing import Any

from flask import Response
from pydantic import Field

from app.api import shapes
from app.api.declaring import route, sent_body
from app.api.replies import earlier_reply, reply_with_page, write_once
from app.api.routing import caller
from app.api.schemas import Schema
from app.api.values import Text
from app.documents.flat import Json
from app.services.paging import MAX_PAGE_SIZE, PAGE_SIZE, Page
from app.services.webhooks import endpoints, log
from app.services.webhooks.events import Event, State

_ONE = "/webhooks/<endpoint_id>"
_PAID = {"events": [Event.PAID.value]}


class EventChoice(Schema):
    events: list[Event] = Field(min_length=1, max_length=len(Event))


class NewWebhook(EventChoice):
    url: Text


class DeliveryQuery(Schema):
    after: Text | None = None
    limit: int = Field(default=PAGE_SIZE, ge=1, le=MAX_PAGE_SIZE)


class Webhook(shapes.Shape):
    id: str
    url: str
    events: list[str] = Field(json_schema_extra={"items": {"enum": [each.value for each in Event]}})


class WebhookSecret(shapes.Shape):
    secret: str


class WebhookDelivery(shapes.Shape):
    id: str
    message_id: str
    event: str
    invoice_number: str
    payload: dict[str, Any]
    state: str = Field(json_schema_extra={"enum": [each.value for each in State]})
    attempts: int
    result: str
    created_at: str
    next_attempt_at: str | None


@route("GET /webhooks", "List webhook endpoints", reply=shapes.page_of(Webhook))
def list_webhooks() -> Response:
    return reply_with_page(Page(endpoints.list_endpoints(caller()), None), asdict)


@route(
    "POST /webhooks",
    "Add a webhook endpoint",
    body=NewWebhook,
    reply=Webhook,
    status=201,
    example={"url": "https://example.com/hooks", **_PAID},
    own_transaction=True,
)
def create_webhook(given: NewWebhook) -> Response:
    """The secret has a route of its own, so that it is never kept with the answer to an Idempotency-Key."""
    if earlier := earlier_reply(sent_body()):
        return earlier
    address = endpoints.check_address(caller(), given.url)
    return write_once(sent_body(), lambda: asdict(endpoints.add_endpoint(caller(), address, given.events)), 201)


@route(f"GET {_ONE}", "Read a webhook endpoint", reply=Webhook)
def read_webhook(endpoint_id: str) -> Json:
    return asdict(endpoints.get_endpoint(caller(), endpoint_id))


@route(f"POST {_ONE}", "Choose an endpoint's events", body=EventChoice, reply=Webhook, example=_PAID)
def update_webhook(endpoint_id: str, given: EventChoice) -> Json:
    return asdict(endpoints.choose_events(caller(), endpoint_id, given.events))


@route(f"DELETE {_ONE}", "Remove an endpoint and its log", status=204)
def delete_webhook(endpoint_id: str) -> None:
    endpoints.remove_endpoint(caller(), endpoint_id)


@route(f"GET {_ONE}/secret", "Read an endpoint's signing secret", reply=WebhookSecret)
def read_webhook_secret(endpoint_id: str) -> Json:
    """It needs a write token."""
    return {"secret": endpoints.signing_secret(caller(), endpoint_id)}


@route(f"POST {_ONE}/replace-secret", "Replace an endpoint's signing secret", reply=Webhook)
def replace_webhook_secret(endpoint_id: str) -> Json:
    endpoints.replace_secret(caller(), endpoint_id)
    return asdict(endpoints.get_endpoint(caller(), endpoint_id))


@route(f"POST {_ONE}/test", "Send a test event", reply=WebhookDelivery, status=202)
def send_test_webhook(endpoint_id: str) -> Json:
    return _present(log.send_test(caller(), endpoint_id))


@route(f"GET {_ONE}/deliveries", "List deliveries", query=DeliveryQuery, reply=shapes.page_of(WebhookDelivery))
def list_webhook_deliveries(endpoint_id: str, query: DeliveryQuery) -> Response:
    return reply_with_page(log.list_deliveries(caller(), endpoint_id, query.after, query.limit), _present)


@route(f"POST {_ONE}/deliveries/<delivery_id>/resend", "Send an event again", reply=WebhookDelivery, status=202)
def resend_webhook(endpoint_id: str, delivery_id: str) -> Json:
    return _present(log.resend(caller(), endpoint_id, delivery_id))


def _present(delivery: log.Delivery) -> Json:
    return asdict(delivery) | {
        "payload": json.loads(delivery.payload),
        "created_at": delivery.created_at.isoformat(),
        "next_attempt_at": delivery.next_attempt_at and delivery.next_attempt_at.isoformat(),
    }
