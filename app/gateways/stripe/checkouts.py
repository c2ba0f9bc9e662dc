"""Checkout Sessions and Payment Links, as direct charges on a seller's account."""

import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import TYPE_CHECKING, Any

from app.gateways.errors import Unavailable
from app.gateways.stripe.connection import Stripe, options

if TYPE_CHECKING:
    from stripe import StripeClient

_BUSY_WAIT = 0.1
_INACTIVE = "This link is out of date or has been used. If the invoice is still unpaid, ask the sender for a new one."


class Spoiled(Unavailable):
    """Stripe failed on its side, and gives that same answer to every repeat of the idempotency key."""


@dataclass(frozen=True)
class Order:
    key: str
    account: str | None
    invoice_id: str
    name: str
    units: int
    currency: str
    success_url: str
    cancel_url: str


@dataclass(frozen=True)
class Made:
    id: str
    url: str


@dataclass(frozen=True)
class Session:
    id: str
    status: str
    """open, complete or expired."""
    paid: bool
    failed: bool
    units: int
    currency: str
    payment_intent: str | None
    payment_link: str | None
    created_at: datetime


def session_in(found: Mapping[str, Any]) -> Session:
    intent = found.get("payment_intent")
    intent = intent if isinstance(intent, Mapping) else {"id": intent}
    # Before API 2025-03-31, a client who paid in their own currency left our figure here.
    converted = found.get("currency_conversion") or {}
    return Session(
        id=found["id"],
        status=found.get("status") or "",
        paid=found["payment_status"] == "paid",
        failed=intent.get("status") in ("requires_payment_method", "canceled"),
        units=int(converted.get("amount_total") or found.get("amount_total") or 0),
        currency=(converted.get("source_currency") or found.get("currency") or "").upper(),
        payment_intent=intent["id"],
        payment_link=found.get("payment_link"),
        created_at=datetime.fromtimestamp(found["created"], UTC),
    )


def make_session(stripe: Stripe, order: Order) -> Made:
    parameters = _sale(order) | {
        "mode": "payment",
        "success_url": order.success_url,
        "cancel_url": order.cancel_url,
        # The client pays the invoice's figure, in the invoice's currency.
        "adaptive_pricing": {"enabled": False},
    }
    asked = options(order.account, order.key)
    return _make(stripe, lambda client: client.v1.checkout.sessions.create(parameters, asked))


def make_link(stripe: Stripe, order: Order) -> Made:
    parameters = _sale(order) | {"restrictions": {"completed_sessions": {"limit": 1}}, "inactive_message": _INACTIVE}
    return _make(stripe, lambda client: client.v1.payment_links.create(parameters, options(order.account, order.key)))


def get_session(stripe: Stripe, account: str | None, session_id: str) -> Session:
    # Only the payment intent tells a delayed payment that failed from one that is still on its way.
    with stripe.calling() as client:
        found = client.v1.checkout.sessions.retrieve(session_id, {"expand": ["payment_intent"]}, options(account))
        return session_in(found.to_dict())


def sessions_of_link(stripe: Stripe, account: str | None, link_id: str) -> list[Session]:
    return _sessions(stripe, account, {"payment_link": link_id})


def completed_since(stripe: Stripe, account: str | None, since: datetime) -> list[Session]:
    return _sessions(stripe, account, {"status": "complete", "created": {"gte": int(since.timestamp())}})


def expire_session(stripe: Stripe, account: str | None, session_id: str) -> None:
    """Stripe refuses unless the session is open."""
    with stripe.calling() as client:
        client.v1.checkout.sessions.expire(session_id, options=options(account))


def deactivate_link(stripe: Stripe, account: str | None, link_id: str) -> None:
    with stripe.calling() as client:
        client.v1.payment_links.update(link_id, {"active": False}, options(account))


def _sessions(stripe: Stripe, account: str | None, matching: Any) -> list[Session]:
    with stripe.calling() as client:
        listed = client.v1.checkout.sessions.list(
            matching | {"limit": 100, "expand": ["data.payment_intent"]}, options(account)
        )
        return [session_in(each.to_dict()) for each in listed.auto_paging_iter()]


def _sale(order: Order) -> Any:
    price = {"currency": order.currency.lower(), "unit_amount": order.units, "product_data": {"name": order.name}}
    # For the seller to read in Stripe. Anyone can write metadata on their own account, so we never rely on it.
    metadata = {"invoiceforge_invoice": order.invoice_id}
    return {
        "line_items": [{"price_data": price, "quantity": 1}],
        "metadata": metadata,
        "payment_intent_data": {"description": order.name, "metadata": metadata},
    }


def _make(stripe: Stripe, create: Callable[["StripeClient"], Any]) -> Made:
    deadline = time.monotonic() + stripe.timeout
    while True:
        try:
            with stripe.calling() as client:
                made = create(client)
                return Made(made.id, made.url)
        except Unavailable as error:
            status = getattr(error.__cause__, "http_status", None)
            if status == 500:
                raise Spoiled(str(error)) from error
            # 409: another press is making this very one, and its answer will be ours too.
            if status != 409 or time.monotonic() > deadline:
                raise
        time.sleep(_BUSY_WAIT)
