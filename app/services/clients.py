"""Saved clients, and what each has been billed."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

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
from app.store import clients, invoices, register
from app.store.register import Sum
from app.store.tables import ClientRow


@dataclass(frozen=True)
class Client:
    id: str
    party: Party
    outstanding: list[Sum]


def list_clients(actor: Actor, search: str = "", after: str | None = None, size: int = PAGE_SIZE) -> Page[Client]:
    check_paging(search, after, size)
    with actor.reading() as books:
        last = addressing.find_client(books, after) if after else None
        rows = clients.page(books.session, books.account.id, search, last, size + 1)
        owed = register.balances_by_client(books.session, books.account.id, [row.id for row in rows])
        return page_of(rows, size, lambda row: Client(row.id, row.party, owed[row.id]))


def address_book(actor: Actor) -> Sequence[Party]:
    with actor.reading() as books:
        return clients.parties(books.session, books.account.id)


def get_client(actor: Actor, client_id: str) -> Client:
    with actor.reading() as books:
        return _client(books, addressing.find_client(books, client_id))


def invoiced_to(actor: Actor, client_id: str) -> list[Sum]:
    with actor.reading() as books:
        return register.invoiced(books.session, books.account.id, addressing.find_client(books, client_id).id)


def create_client(actor: Actor, party: Party) -> Client:
    with actor.writing() as books:
        return _client(books, addressing.save_client(books, _clean(books, party, None)))


def update_client(actor: Actor, client_id: str, **changes: str) -> Client:
    """Changes only the fields of `Party` that are named. Drafts follow; issued invoices keep what they had."""
    with actor.writing() as books:
        row = addressing.find_client(books, client_id)
        before, after = row.party, _clean(books, replace(row.party, **changes), row.id)
        if after != before:
            clients.put_party(row, after)
            books.audit(row.id, "client.edited")
            for invoice in invoices.drafts(books.session, books.account.id, row.id):
                draft = draft_in(invoice)
                restate(books, invoice, replace(draft, client=addressing.follow(draft.client, before, after)))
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


def _client(books: Books, row: ClientRow) -> Client:
    return Client(row.id, row.party, register.balances_by_client(books.session, books.account.id, [row.id])[row.id])
