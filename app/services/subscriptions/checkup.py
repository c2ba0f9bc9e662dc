"""Whether the host's Stripe account still holds what `stripe setup` made."""

from collections.abc import Iterator

from app.domain.subscription import OFFERS
from app.gateways.errors import Rejected, Unavailable
from app.gateways.stripe import catalogue, endpoints
from app.gateways.stripe.connection import Stripe
from app.services.context import Runtime
from app.services.findings import Finding, Level
from app.services.subscriptions.setup import REPLACE, Webhook, webhook_url, webhooks
from app.store import subscriptions

_SET_UP = "Run: invoiceforge stripe setup"


def billing_findings(runtime: Runtime) -> list[Finding]:
    """Changes nothing. With no key it is silent, unless someone is still paying."""
    stripe, findings = runtime.stripe, []
    with runtime.database.read() as session:
        if not (stripe and stripe.is_live) and subscriptions.anyone_pays(session, live=True):
            message = "There are live subscriptions, which cannot be followed without a live key."
            findings.append(Finding("Plans", Level.FAULT, message, "Set STRIPE_SECRET_KEY to the live key."))
    if stripe:
        try:
            findings.append(_plans(runtime, stripe))
            findings.extend(_webhooks(runtime, stripe))
        except (Unavailable, Rejected) as refusal:
            findings.append(Finding("Plans", Level.FAULT, f"Prices and webhooks could not be checked. {refusal}"))
    return findings


def _plans(runtime: Runtime, stripe: Stripe) -> Finding:
    mode = "live" if stripe.is_live else "test"
    with runtime.database.read() as session:
        made = subscriptions.catalogue(session, stripe.is_live)
    if not (made and made.on_sale):
        fix = "To sell them, run: invoiceforge stripe setup --plans"
        return Finding("Plans", Level.OFF, f"Plans are not on sale in {mode} mode.", fix)
    known = catalogue.prices(stripe)
    if wrong := [str(offer) for offer in OFFERS if offer not in known]:
        return Finding("Plans", Level.FAULT, f"Stripe has no price for {', '.join(wrong)}.", _SET_UP)
    if catalogue.find_portal(stripe) != made.portal_id:
        return Finding("Plans", Level.FAULT, "The customer portal’s configuration is missing or switched off.", _SET_UP)
    return Finding("Plans", Level.OK, f"Pro and Team are on sale in {mode} mode, at the prices shown.")


def _webhooks(runtime: Runtime, stripe: Stripe) -> Iterator[Finding]:
    settings = runtime.settings
    if not settings.is_public:
        yield Finding(
            "Webhooks", Level.OFF, f"Stripe cannot reach {settings.base_url}, so it is asked for news instead."
        )
        return
    found = endpoints.endpoints_at(stripe, webhook_url(settings))
    for hook in webhooks(settings):
        level, state, fix = _judge(hook, next((each for each in found if each.connect == hook.connect), None))
        yield Finding("Webhooks", level, f"The endpoint for {hook.name} {state}.", fix)


def _judge(hook: Webhook, endpoint: endpoints.Endpoint | None) -> tuple[Level, str, str]:
    if endpoint is None:
        return Level.WARNING, "does not exist, so changes at Stripe are noticed late", _SET_UP
    if not endpoint.enabled:
        return Level.FAULT, "is disabled", _SET_UP
    if lacking := endpoint.lacks(hook.events):
        return Level.FAULT, f"does not send {', '.join(lacking)}", _SET_UP
    if not hook.has_secret:
        fix = f"Copy its secret from Stripe’s Dashboard, or run: {REPLACE}"
        return Level.FAULT, f"exists, but {hook.variable} is not set", fix
    if endpoint.api_version != endpoints.sdk_version():
        return Level.WARNING, f"is not on API version {endpoints.sdk_version()}", f"Run: {REPLACE}"
    return Level.OK, "sends every event that is needed", ""
