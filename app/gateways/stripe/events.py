"""Stripe's events, as they are posted to us and as it lists them."""

import json
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from typing import TYPE_CHECKING, Any

from app.domain.errors import Refusal
from app.gateways.stripe.connection import Stripe, options

if TYPE_CHECKING:
    from stripe.params import EventListParams


class BadEvent(Refusal):
    pass


@dataclass(frozen=True)
class Event:
    id: str
    type: str
    account: str | None
    """None is the key's own."""
    live: bool
    at: datetime
    subject: dict[str, Any] = field(repr=False)


def verified(body: bytes, signature: str | None, secrets: Sequence[str]) -> Event:
    # The SDK raises TypeError on a signature that is not ASCII.
    if not (signature or "").isascii() or not any(_is_signed(body, signature, secret) for secret in secrets):
        raise BadEvent("The Stripe-Signature header is missing, too old, or does not match this body.")
    try:
        return _event_in(json.loads(body))
    except (ValueError, KeyError, TypeError, OverflowError):
        raise BadEvent("The body is not a Stripe snapshot event.") from None


def events_since(stripe: Stripe, account: str | None, since: datetime, types: Sequence[str]) -> list[Event]:
    """Oldest first. Stripe keeps them for 30 days."""
    recent: EventListParams = {"created": {"gte": int(since.timestamp())}, "types": list(types), "limit": 100}
    with stripe.calling() as client:
        listed = client.v1.events.list(recent, options(account)).auto_paging_iter()
        return [replace(_event_in(each.to_dict()), account=account) for each in listed][::-1]


def _is_signed(body: bytes, signature: str | None, secret: str) -> bool:
    import stripe

    with suppress(stripe.SignatureVerificationError, UnicodeError):
        stripe.WebhookSignature.verify_header(body, signature, secret, stripe.Webhook.DEFAULT_TOLERANCE)
        return True
    return False


def _event_in(found: Mapping[str, Any]) -> Event:
    at = datetime.fromtimestamp(found["created"], UTC)
    return Event(found["id"], found["type"], found.get("account"), found["livemode"], at, dict(found["data"]["object"]))
