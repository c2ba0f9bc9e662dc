"""Stripe's events. Each is handled once, from its own signed body, in one transaction with no call to Stripe."""

from dataclasses import replace

from app.gateways.stripe import events
from app.gateways.stripe.checkouts import session_in
from app.gateways.stripe.events import BadEvent as BadEvent
from app.gateways.stripe.events import Event
from app.gateways.stripe.returns import return_in
from app.services.cards import booking, merchants, returning
from app.services.context import Runtime
from app.services.errors import NotSetUp
from app.services.subscriptions import events as subscription_events
from app.store import card_payments

_FAILED = "checkout.session.async_payment_failed"
_SESSION_TYPES = (
    "checkout.session.completed",
    "checkout.session.async_payment_succeeded",
    _FAILED,
    "checkout.session.expired",
)
_RETURN_TYPES = (
    "refund.created",
    "refund.updated",
    "refund.failed",
    "charge.dispute.created",
    "charge.dispute.updated",
    "charge.dispute.closed",
    "charge.dispute.funds_withdrawn",
    "charge.dispute.funds_reinstated",
)
_ACCOUNT_TYPES = ("account.updated", "account.application.deauthorized")
EVENT_TYPES = _SESSION_TYPES + _RETURN_TYPES
CONNECT_EVENT_TYPES = EVENT_TYPES + _ACCOUNT_TYPES


def receive(runtime: Runtime, body: bytes, signature: str | None) -> None:
    both = runtime.settings.stripe_webhook_secret, runtime.settings.stripe_connect_webhook_secret
    secrets = [secret.get_secret_value() for secret in both if secret]
    if runtime.stripe is None or not secrets:
        raise NotSetUp("This server takes no events until STRIPE_SECRET_KEY and STRIPE_WEBHOOK_SECRET are set.")
    event = events.verified(body, signature, secrets)
    # A live endpoint is sent test events too, and their money is not real.
    if event.live == runtime.stripe.is_live:
        handle_once(runtime, event)


def handle_once(runtime: Runtime, event: Event) -> None:
    with runtime.database.read() as session:
        if card_payments.has_event(session, event.id):
            return
    with runtime.database.write() as session:
        if card_payments.add_event(session, event.id, event.type, runtime.clock()):
            _handle(runtime, event)


def _handle(runtime: Runtime, event: Event) -> None:
    if event.type in _SESSION_TYPES and event.subject.get("mode") == "payment":
        seen = replace(session_in(event.subject), failed=event.type == _FAILED)
        booking.note_session(runtime, event.account, event.live, seen, event.at)
    elif event.type in _RETURN_TYPES:
        returning.note_return(runtime, event.account, event.live, return_in(event.subject), event.at)
    elif event.account is not None:
        # A seller's own subscriptions and invoices say nothing about their plan with us.
        if event.type in _ACCOUNT_TYPES:
            merchants.note_account_event(runtime, event.account, event.type)
    elif event.type in subscription_events.EVENT_TYPES:
        subscription_events.note_event(runtime, event.type, event.subject)
