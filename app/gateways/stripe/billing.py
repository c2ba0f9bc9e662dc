"""Stripe Billing: the host's customers, their checkouts and their subscriptions."""

from dataclasses import dataclass
from datetime import UTC, datetime
from typing import TYPE_CHECKING

from app.domain.subscription import PAID_PLANS, Interval, Subscription
from app.gateways.errors import Rejected
from app.gateways.stripe.catalogue import product_id, unless_missing
from app.gateways.stripe.connection import Stripe

if TYPE_CHECKING:
    import stripe as sdk

_PLAN_OF_PRODUCT = {product_id(plan): plan for plan in PAID_PLANS}
_INTERVALS = {(interval.value, 1): interval for interval in Interval}


@dataclass(frozen=True)
class PlanCheckout:
    id: str
    url: str
    price_id: str


def create_customer(stripe: Stripe, account_id: str, email: str) -> str:
    with stripe.calling() as client:
        return client.v1.customers.create({"email": email, "metadata": {"invoiceforge_account": account_id}}).id


def delete_customer(stripe: Stripe, customer_id: str) -> None:
    with stripe.calling() as client:
        client.v1.customers.delete(customer_id)


def has_customer(stripe: Stripe, customer_id: str) -> bool:
    with unless_missing(), stripe.calling() as client:
        return not getattr(client.v1.customers.retrieve(customer_id), "deleted", False)
    return False


def start_checkout(stripe: Stripe, customer_id: str, price_id: str, paid_url: str, back_url: str) -> PlanCheckout:
    with stripe.calling() as client:
        session = client.v1.checkout.sessions.create(
            {
                "mode": "subscription",
                "customer": customer_id,
                "line_items": [{"price": price_id, "quantity": 1}],
                "metadata": {"invoiceforge_price": price_id},
                "success_url": paid_url,
                "cancel_url": back_url,
            }
        )
    return PlanCheckout(session.id, session.url or "", price_id)


def open_checkout(stripe: Stripe, checkout_id: str) -> PlanCheckout | None:
    """None once it has been completed or has expired."""
    with unless_missing(), stripe.calling() as client:
        session = client.v1.checkout.sessions.retrieve(checkout_id)
        if session.status == "open":
            return PlanCheckout(session.id, session.url or "", getattr(session.metadata, "invoiceforge_price", ""))
    return None


def close_checkout(stripe: Stripe, checkout_id: str) -> None:
    """Afterwards it cannot be paid, though it may have been just before."""
    try:
        with stripe.calling() as client:
            client.v1.checkout.sessions.expire(checkout_id)
    except Rejected:
        if open_checkout(stripe, checkout_id):
            raise


def portal_url(stripe: Stripe, customer_id: str, portal_id: str, back_url: str) -> str:
    with stripe.calling() as client:
        return client.v1.billing_portal.sessions.create(
            {"customer": customer_id, "configuration": portal_id, "return_url": back_url}
        ).url


def subscriptions_of(stripe: Stripe, customer_id: str) -> list[Subscription]:
    """Those to our plans, ended ones too. The host may sell other things to the same customer."""
    with unless_missing(), stripe.calling() as client:
        found = client.v1.subscriptions.list({"customer": customer_id, "status": "all", "limit": 100})
        return [
            _subscription(each, item)
            for each in found.auto_paging_iter()
            for item in each["items"].data
            if item.price.product in _PLAN_OF_PRODUCT
        ]
    return []


def cancel(stripe: Stripe, subscription_id: str) -> None:
    with unless_missing(), stripe.calling() as client:
        client.v1.subscriptions.cancel(subscription_id)


def _subscription(found: "sdk.Subscription", item: "sdk.SubscriptionItem") -> Subscription:
    # The portal cancels ahead with either field, depending on the subscription's billing mode.
    ends = found.ended_at or found.cancel_at or (item.current_period_end if found.cancel_at_period_end else None)
    every = item.price.recurring
    return Subscription(
        id=found.id,
        plan=_PLAN_OF_PRODUCT[str(item.price.product)],
        status=found.status,
        started_at=datetime.fromtimestamp(found.created, UTC),
        period_ends_at=datetime.fromtimestamp(item.current_period_end, UTC),
        interval=_INTERVALS.get((every.interval, every.interval_count)) if every else None,
        ends_at=datetime.fromtimestamp(ends, UTC) if ends else None,
    )
