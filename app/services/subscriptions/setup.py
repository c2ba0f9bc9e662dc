"""Preparing the host's Stripe account. Every step looks before it makes, so all can be repeated."""

from collections.abc import Iterator
from dataclasses import dataclass

from app.domain.subscription import OFFERS, PAID_PLANS
from app.gateways.errors import Rejected
from app.gateways.stripe import catalogue, endpoints
from app.gateways.stripe.connection import Stripe
from app.services.cards import events as card_events
from app.services.context import Runtime
from app.services.errors import NotSetUp
from app.services.subscriptions import events as plan_events
from app.settings import Settings
from app.store import subscriptions
from app.store.tables.subscriptions import CatalogueRow

REPLACE = "invoiceforge stripe setup --new-secrets"


@dataclass(frozen=True)
class Step:
    message: str
    setting: str = ""
    """A line for the host's environment. It holds a secret."""


@dataclass(frozen=True)
class Webhook:
    """An endpoint that this server needs."""

    name: str
    connect: bool
    events: frozenset[str]
    variable: str
    has_secret: bool


def webhook_url(settings: Settings) -> str:
    return f"{settings.base_url}/webhooks/stripe"


def webhooks(settings: Settings) -> tuple[Webhook, Webhook]:
    own = frozenset((*card_events.EVENT_TYPES, *plan_events.EVENT_TYPES))
    connected = frozenset(card_events.CONNECT_EVENT_TYPES)
    own_secret, connect_secret = bool(settings.stripe_webhook_secret), bool(settings.stripe_connect_webhook_secret)
    return (
        Webhook("your own account", False, own, "STRIPE_WEBHOOK_SECRET", own_secret),
        Webhook("connected accounts", True, connected, "STRIPE_CONNECT_WEBHOOK_SECRET", connect_secret),
    )


def set_up(runtime: Runtime, *, sell_plans: bool | None = None, new_secrets: bool = False) -> Iterator[Step]:
    """Yields each step as it is done, so a later failure loses no secret. `sell_plans` defaults to the last choice."""
    stripe = runtime.stripe
    if stripe is None:
        raise NotSetUp("Set STRIPE_SECRET_KEY to your Stripe account’s secret key first. A test key will do.")
    yield Step(f"Setting up Stripe in {'live' if stripe.is_live else 'test'} mode.")
    yield from _plans(runtime, stripe, sell_plans)
    if not runtime.settings.is_public:
        yield Step(
            f"Webhooks: skipped, as Stripe cannot reach {runtime.settings.base_url}. The server asks Stripe for news "
            "instead. Once INVOICEFORGE_BASE_URL is a public address, run this again."
        )
        return
    url = webhook_url(runtime.settings)
    found = endpoints.endpoints_at(stripe, url)
    for hook in webhooks(runtime.settings):
        existing = [each for each in found if each.connect == hook.connect]
        if existing and not new_secrets:
            yield _keep_webhook(stripe, hook, existing[0])
        else:
            yield from _new_webhook(stripe, url, hook, existing)


def _plans(runtime: Runtime, stripe: Stripe, sell: bool | None) -> Iterator[Step]:
    with runtime.database.read() as session:
        earlier = subscriptions.catalogue(session, stripe.is_live)
    if sell is None:
        sell = earlier.on_sale if earlier else True
    portal_id = earlier.portal_id if earlier else None
    if sell:
        for plan in PAID_PLANS:
            catalogue.ensure_product(stripe, plan)
        known = catalogue.prices(stripe)
        price_ids = {offer: known.get(offer) or catalogue.create_price(stripe, offer) for offer in OFFERS}
        yield from (Step(f"Price of {offer}: {'found' if offer in known else 'created'}.") for offer in OFFERS)
        known_portal = catalogue.find_portal(stripe)
        portal_id = catalogue.save_portal(stripe, known_portal, price_ids)
        yield Step(f"Customer portal: {'updated' if known_portal else 'created'}.")
    with runtime.database.write() as session:
        session.merge(CatalogueRow(live=stripe.is_live, on_sale=sell, portal_id=portal_id, set_up_at=runtime.clock()))
    yield Step("Pro and Team are on sale." if sell else "Plans are not on sale. To sell them, add --plans.")


def _keep_webhook(stripe: Stripe, hook: Webhook, endpoint: endpoints.Endpoint) -> Step:
    endpoints.update(stripe, endpoint.id, hook.events)
    message = f"Webhook for {hook.name}: found, and its events are up to date."
    if endpoint.api_version != endpoints.sdk_version():
        message += f" It is not on API version {endpoints.sdk_version()}. To replace it, run: {REPLACE}"
    elif not hook.has_secret:
        message += (
            f" {hook.variable} is not set, and a secret is shown only once, when its endpoint is created."
            f" Copy it from Stripe’s Dashboard, or run: {REPLACE}"
        )
    return Step(message)


def _new_webhook(stripe: Stripe, url: str, hook: Webhook, replaced: list[endpoints.Endpoint]) -> Iterator[Step]:
    try:
        secret = endpoints.create(stripe, url, hook.events, connect=hook.connect)
    except Rejected as refusal:
        if not hook.connect:
            raise
        yield Step(f"Webhook for {hook.name}: not created. Only Stripe Connect needs it. {refusal}")
        return
    yield Step(f"Webhook for {hook.name}: {'replaced' if replaced else 'created'}.", f"{hook.variable}={secret}")
    for endpoint in replaced:
        endpoints.delete(stripe, endpoint.id)
