"""The addresses to which Stripe sends events."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from app.gateways.stripe.connection import Stripe

if TYPE_CHECKING:
    import stripe as sdk


@dataclass(frozen=True)
class Endpoint:
    id: str
    connect: bool
    enabled: bool
    events: frozenset[str]
    api_version: str | None

    def lacks(self, events: Collection[str]) -> list[str]:
        return [] if "*" in self.events else sorted(set(events) - self.events)


def sdk_version() -> str:
    import stripe

    return stripe.api_version


def endpoints_at(stripe: Stripe, url: str) -> list[Endpoint]:
    """The newest first."""
    with stripe.calling() as client:
        found = client.v1.webhook_endpoints.list({"limit": 100}).auto_paging_iter()
        return [_endpoint(each) for each in found if each.url == url]


def create(stripe: Stripe, url: str, events: Collection[str], *, connect: bool) -> str:
    """Its signing secret, which the API gives this once."""
    wanted: Any = {
        "url": url,
        "enabled_events": sorted(events),
        "connect": connect,
        "api_version": sdk_version(),
        "description": "InvoiceForge",
        "metadata": {"invoiceforge": "connect" if connect else "own"},
    }
    with stripe.calling() as client:
        return client.v1.webhook_endpoints.create(wanted).secret or ""


def update(stripe: Stripe, endpoint_id: str, events: Collection[str]) -> None:
    wanted: Any = {"enabled_events": sorted(events), "disabled": False}
    with stripe.calling() as client:
        client.v1.webhook_endpoints.update(endpoint_id, wanted)


def delete(stripe: Stripe, endpoint_id: str) -> None:
    with stripe.calling() as client:
        client.v1.webhook_endpoints.delete(endpoint_id)


def _endpoint(found: "sdk.WebhookEndpoint") -> Endpoint:
    # Stripe does not give `connect` back. Ours are marked; one made by hand names a Connect application.
    mark = getattr(found.metadata, "invoiceforge", "")
    connect = mark == "connect" if mark else bool(found.application)
    return Endpoint(found.id, connect, found.status == "enabled", frozenset(found.enabled_events), found.api_version)
