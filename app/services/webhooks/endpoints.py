"""The addresses that an account's events go to."""

from collections.abc import Collection
from dataclasses import dataclass

from app.domain.errors import InvalidInput, check_text
from app.domain.roles import Duty
from app.gateways import webhook_targets
from app.gateways.errors import Rejected, Unavailable
from app.gateways.webhooks import new_secret
from app.services import sealing
from app.services.context import Actor, Books
from app.services.errors import Conflict, NotAllowed, NotFound
from app.services.webhooks.events import Event
from app.settings import Settings
from app.store import webhooks
from app.store.columns import new_id
from app.store.tables.webhooks import EndpointRow

MOST_ENDPOINTS = 5
MAX_URL = 500
_PURPOSE = "webhook"


@dataclass(frozen=True)
class Endpoint:
    id: str
    url: str
    events: tuple[Event, ...]


@dataclass(frozen=True)
class Checked:
    """An address that has passed `check_address`."""

    url: str


def list_endpoints(actor: Actor) -> list[Endpoint]:
    with actor.reading() as books:
        return [_endpoint(row) for row in webhooks.endpoints(books.session, actor.account_id)]


def get_endpoint(actor: Actor, endpoint_id: str) -> Endpoint:
    with actor.reading() as books:
        return _endpoint(find_endpoint(books, endpoint_id))


def check_address(actor: Actor, url: str) -> Checked:
    """It looks the name up, so call it outside any transaction."""
    actor.require(Duty.OWNING)
    url = url.strip()
    check_text("url", url, MAX_URL)
    try:
        target_for(actor.runtime.settings, url)
    except (Rejected, Unavailable) as refusal:
        raise InvalidInput("url", str(refusal)) from None
    return Checked(url)


def add_endpoint(actor: Actor, address: Checked, events: Collection[str]) -> Endpoint:
    with actor.writing(Duty.OWNING) as books:
        others = webhooks.endpoints(books.session, actor.account_id)
        if any(each.url == address.url for each in others):
            raise InvalidInput("url", "That address has an endpoint already.")
        if len(others) >= MOST_ENDPOINTS:
            raise Conflict(f"An account may have {MOST_ENDPOINTS} webhook endpoints. Remove one first.")
        row = EndpointRow(id=new_id(), account_id=actor.account_id, url=address.url, created_at=books.now)
        row.sealed_secret = sealing.seal(books.settings, _PURPOSE, new_secret())
        _choose(books, row, events)
        books.session.add(row)
        books.audit(row.id, "webhook.added")
        return _endpoint(row)


def choose_events(actor: Actor, endpoint_id: str, events: Collection[str]) -> Endpoint:
    with actor.writing(Duty.OWNING) as books:
        row = find_endpoint(books, endpoint_id)
        _choose(books, row, events)
        books.audit(row.id, "webhook.edited")
        return _endpoint(row)


def remove_endpoint(actor: Actor, endpoint_id: str) -> None:
    """With its log, and whatever was still to be delivered."""
    with actor.writing(Duty.OWNING) as books:
        books.session.delete(find_endpoint(books, endpoint_id))
        books.audit(endpoint_id, "webhook.removed")


def signing_secret(actor: Actor, endpoint_id: str) -> str:
    with actor.reading() as books:
        row = find_endpoint(books, endpoint_id)
        if not actor.may(Duty.OWNING):
            raise NotAllowed("The signing secret can forge events, so it takes an owner, and no read-only access.")
        return secret_of(books.settings, row)


def replace_secret(actor: Actor, endpoint_id: str) -> None:
    with actor.writing(Duty.OWNING) as books:
        find_endpoint(books, endpoint_id).sealed_secret = sealing.seal(books.settings, _PURPOSE, new_secret())
        books.audit(endpoint_id, "webhook.secret_replaced")


def find_endpoint(books: Books, endpoint_id: str) -> EndpointRow:
    row = webhooks.endpoint(books.session, books.account.id, endpoint_id) if endpoint_id.isalnum() else None
    if row is None:
        raise NotFound("webhook endpoint")
    return row


def secret_of(settings: Settings, row: EndpointRow) -> str:
    return sealing.unseal(settings, _PURPOSE, row.sealed_secret)


def target_for(settings: Settings, url: str) -> webhook_targets.Target:
    return webhook_targets.target_of(url, webhook_targets.look_up, allow_private=settings.webhooks_to_private)


def _choose(books: Books, row: EndpointRow, events: Collection[str]) -> None:
    if not events or not set(events) <= set(Event):
        raise InvalidInput("events", f"Choose one or more of these events: {', '.join(Event)}.")
    row.events = [event.value for event in Event if event in events]
    row.overdue_since = (row.overdue_since or books.now) if Event.OVERDUE in events else None


def _endpoint(row: EndpointRow) -> Endpoint:
    return Endpoint(row.id, row.url, tuple(map(Event, row.events)))
