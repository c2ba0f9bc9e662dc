"""Our products, prices and portal in the host's Stripe account. Each has a fixed name, so none is made twice."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from app.domain.plans import Plan
from app.domain.subscription import OFFERS, PAID_PLANS, Offer
from app.gateways.errors import Rejected
from app.gateways.stripe.connection import Stripe

if TYPE_CHECKING:
    import stripe as sdk


@contextmanager
def unless_missing() -> Iterator[None]:
    """Leaves the block if Stripe has no such object."""
    try:
        yield
    except Rejected as refusal:
        if refusal.code != "resource_missing":
            raise


def product_id(plan: Plan) -> str:
    return f"invoiceforge_{plan}"


def lookup_key(offer: Offer) -> str:
    return f"invoiceforge_{offer.key}"


def prices(stripe: Stripe) -> dict[Offer, str]:
    """The id of each price that charges exactly what our pages say."""
    offers = {lookup_key(offer): offer for offer in OFFERS}
    with stripe.calling() as client:
        found = client.v1.prices.list({"lookup_keys": list(offers), "active": True}).data
    return {offer: price.id for price in found if (offer := offers.get(price.lookup_key or "")) and _fits(price, offer)}


def ensure_product(stripe: Stripe, plan: Plan) -> None:
    with unless_missing(), stripe.calling() as client:
        if not client.v1.products.retrieve(product_id(plan)).active:
            client.v1.products.update(product_id(plan), {"active": True})
        return
    with stripe.calling() as client:
        client.v1.products.create({"id": product_id(plan), "name": f"InvoiceForge {plan.title()}"})


def create_price(stripe: Stripe, offer: Offer) -> str:
    """A price cannot be edited, so this takes the lookup key from any older one. Its subscribers keep it."""
    with stripe.calling() as client:
        return client.v1.prices.create(
            {
                "product": product_id(offer.plan),
                "currency": "usd",
                "unit_amount": offer.dollars * 100,
                "recurring": {"interval": offer.interval.value},
                "lookup_key": lookup_key(offer),
                "transfer_lookup_key": True,
            }
        ).id


def find_portal(stripe: Stripe) -> str | None:
    with stripe.calling() as client:
        found = client.v1.billing_portal.configurations.list({"active": True, "limit": 100}).auto_paging_iter()
        return next((each.id for each in found if getattr(each.metadata, "invoiceforge", "") == "plans"), None)


def save_portal(stripe: Stripe, portal_id: str | None, price_ids: Mapping[Offer, str]) -> str:
    products = [
        {"product": product_id(plan), "prices": [price_ids[offer] for offer in OFFERS if offer.plan is plan]}
        for plan in PAID_PLANS
    ]
    features: Any = {
        "customer_update": {"enabled": True, "allowed_updates": ["name", "email", "address", "tax_id"]},
        "invoice_history": {"enabled": True},
        "payment_method_update": {"enabled": True},
        "subscription_cancel": {"enabled": True, "mode": "at_period_end"},
        "subscription_update": {
            "enabled": True,
            "default_allowed_updates": ["price"],
            "products": products,
            "proration_behavior": "always_invoice",
        },
    }
    with stripe.calling() as client:
        portals = client.v1.billing_portal.configurations
        if portal_id:
            return portals.update(portal_id, {"features": features}).id
        return portals.create({"name": "InvoiceForge", "features": features, "metadata": {"invoiceforge": "plans"}}).id


def _fits(price: "sdk.Price", offer: Offer) -> bool:
    every = price.recurring and (price.recurring.interval, price.recurring.interval_count)
    wanted = (product_id(offer.plan), "usd", offer.dollars * 100, (offer.interval.value, 1))
    return (price.product, price.currency, price.unit_amount, every) == wanted
