"""Saved clients, and what each has been billed."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from app.documents.translation import LANGUAGES
from app.domain.currency import decimals_of
from app.domain.errors import InvalidInput
from app.domain.matching import fold, name_key
from app.domain.party import Party
from app.services import addressing
from app.services.checks import clean_party
from app.services.context import Actor, Books
from app.services.drafting import restate, unlink_client
from app.services.errors import Conflict
from app.services.paging import PAGE_SIZE, Page, check_paging, page_of
from app.services.records import draft_in
from app.services.tax_ids import tax_id_problem
from app.store import clients, invoices, register
from app.store.register import Sum
from app.store.tables import ClientRow


@dataclass(frozen=True)
class Preferences:
    """How a client is invoiced. Unlike their `Party`, none of it is printed."""

    is_business: bool | None = None
    """None means a business if it has a tax id."""
    currency: str = ""
    """Empty means the account's."""
    language: str = ""


@dataclass(frozen=True)
class Client:
    id: str
    party: Party
    outstanding: list[Sum]
    preferences: Preferences = field(default_factory=Preferences)

    @property
    def tax_id_warning(self) -> str | None:
        return tax_id_problem(self.party.country, self.party.tax_id)


def list_clients(actor: Actor, search: str = "", after: str | None = None, size: int = PAGE_SIZE) -> Page[Client]:
    check_paging(search, after, size)
    with actor.reading() as books:
        last = addressing.find_client(books, after) if after else None
        rows = clients.page(books.session, books.account.id, search, last, size + 1)
        owed = register.balances_by_client(books.session, books.account.id, [row.id for row in rows])
        return page_of(rows, size, lambda row: Client(row.id, row.party, owed[row.id], _preferences_in(row)))


def address_book(actor: Actor) -> Sequence[Party]:
    with actor.reading() as books:
        return clients.parties(books.session, books.account.id)


def get_client(actor: Actor, client_id: str) -> Client:
    with actor.reading() as books:
        return _client(books, addressing.find_client(books, client_id))


def invoiced_to(actor: Actor, client_id: str) -> list[Sum]:
    with actor.reading() as books:
        return register.invoiced(books.session, books.account.id, addressing.find_client(books, client_id).id)


def create_client(actor: Actor, party: Party, preferences: Preferences | None = None) -> Client:
    with actor.writing() as books:
        row = addressing.save_client(books, _clean(books, party, None))
        _put_preferences(row, _clean_preferences(preferences or Preferences()))
        return _client(books, row)


def update_client(actor: Actor, client_id: str, **changes: Any) -> Client:
    """Changes only the named fields of `Party` and `Preferences`. Drafts follow; issued invoices keep what they had.

    A draft keeps its currency, since its prices were given in it.
    """
    with actor.writing() as books:
        row = addressing.find_client(books, client_id)
        preferred = _preferences_in(row)
        wishes = {name: changes.pop(name) for name in vars(preferred) if name in changes}
        preferences = _clean_preferences(replace(preferred, **wishes))
        before, after = row.party, _clean(books, replace(row.party, **changes), row.id)
        if (after, preferences) != (before, preferred):
            clients.put_party(row, after)
            _put_preferences(row, preferences)
            books.audit(row.id, "client.edited")
            for invoice in invoices.drafts(books.session, books.account.id, row.id):
                draft = draft_in(invoice)
                client = addressing.follow(draft.client, before, after)
                language = preferences.language if draft.language == preferred.language else draft.language
                restate(books, invoice, replace(draft, client=client, language=language))
        return _client(books, row)


def delete_client(actor: Actor, client_id: str) -> None:
    with actor.writing() as books:
        row = addressing.find_client(books, client_id)
        if register.invoiced(books.session, books.account.id, row.id):
            raise Conflict(f"{row.name} has issued invoices, so this client stays on the books.")
        for invoice in invoices.drafts(books.session, books.account.id, row.id):
            unlink_client(books, invoice)
        books.session.delete(row)
        books.audit(row.id, "client.deleted")


def _clean(books: Books, party: Party, own_id: str | None) -> Party:
    party = clean_party(party)
    if not party.name:
        raise InvalidInput("name", "A client needs a name.")
    for saved in clients.names(books.session, books.account.id, name_key(party.name)):
        if saved.id != own_id and fold(saved.name) == fold(party.name):
            raise InvalidInput("name", f"You already have a client named {saved.name}.")
    return party


def _clean_preferences(given: Preferences) -> Preferences:
    currency, language = given.currency.strip().upper(), given.language.strip().lower()
    if currency:
        decimals_of(currency)
    if language and language not in LANGUAGES:
        raise InvalidInput("language", f"Invoices cannot be in “{language[:20]}”. Use one of {', '.join(LANGUAGES)}.")
    return replace(given, currency=currency, language=language)


def _preferences_in(row: ClientRow) -> Preferences:
    return Preferences(row.is_business, row.currency, row.language)


def _put_preferences(row: ClientRow, preferences: Preferences) -> None:
    row.is_business, row.currency, row.language = preferences.is_business, preferences.currency, preferences.language


def _client(books: Books, row: ClientRow) -> Client:
    owed = register.balances_by_client(books.session, books.account.id, [row.id])[row.id]
    return Client(row.id, row.party, owed, _preferences_in(row))
