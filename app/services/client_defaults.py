"""What a saved client brings to a draft besides an address: its currency, its language and whether it is a business."""

from dataclasses import replace

from app.domain.invoice import Draft
from app.services import addressing
from app.services.context import Actor, Books
from app.store import client_currencies
from app.store.tables import ClientRow


def following(books: Books, draft: Draft, client_id: str | None, linked_id: str | None) -> Draft:
    """As the draft moves from the client `linked_id` to `client_id`. A language of its own stays."""
    client = saved(books, client_id)
    if client_id != linked_id:
        linked = saved(books, linked_id)
        if draft.language == (linked.language if linked else ""):
            draft = replace(draft, language=client.language if client else "")
        draft = replace(draft, client_is_business=None) if linked else draft
    return replace(draft, client_is_business=client.is_business) if client else draft


def saved(books: Books, client_id: str | None) -> ClientRow | None:
    return addressing.find_client(books, client_id) if client_id else None


def currency_for(actor: Actor, name: str, client_id: str | None = None) -> str:
    """The client's default currency, or else the account's."""
    with actor.reading() as books:
        client = saved(books, client_id) or addressing.client_named(books, name)
        return (client and client.currency) or books.business.currency


def any_client_has_a_currency(actor: Actor) -> bool:
    with actor.reading() as books:
        return client_currencies.any_besides(books.session, books.account.id, books.business.currency)
