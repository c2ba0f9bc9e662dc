"""Stripe's events about plans. An event only says whom to ask about, so order and repeats do not matter."""

from collections.abc import Mapping
from typing import Any

from app.services import outbox
from app.services.context import Runtime
from app.store import subscriptions

REFRESH = "subscription.refresh"
EVENT_TYPES = (
    "checkout.session.completed",
    "customer.deleted",
    "customer.subscription.created",
    "customer.subscription.deleted",
    "customer.subscription.paused",
    "customer.subscription.resumed",
    "customer.subscription.updated",
)


def note_event(runtime: Runtime, event_type: str, object_dict: Mapping[str, Any]) -> None:
    """For events of the key's own account. Calls nothing outside, so it can join the event's transaction."""
    customer_id = object_dict.get("id" if event_type == "customer.deleted" else "customer")
    if runtime.stripe is None or event_type not in EVENT_TYPES or not isinstance(customer_id, str):
        return
    with runtime.database.write() as session:
        if account_id := subscriptions.account_of(session, customer_id, runtime.stripe.is_live):
            outbox.enqueue_in(session, runtime.clock(), REFRESH, account_id, account_id)
