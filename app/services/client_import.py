"""Saving the clients in a file. A client who is already saved is left as they are."""

from dataclasses import dataclass, replace

from app.domain.errors import InvalidInput
from app.domain.matching import fold
from app.domain.roles import Duty
from app.importers.errors import Unreadable
from app.importers.lists import ListedClient, Listing, read_clients
from app.services.checks import clean_party
from app.services.context import Actor, Books
from app.store import clients
from app.store.tables import ClientRow


@dataclass(frozen=True)
class ClientImport:
    imported: int
    duplicates: int
    unreadable: tuple[Unreadable, ...]
    warnings: tuple[str, ...]


def import_clients(actor: Actor, content: bytes) -> ClientImport:
    return store_clients(actor, read(actor, content))


def read(actor: Actor, content: bytes) -> Listing[ListedClient]:
    """Stores nothing, and holds no transaction while it parses. Each client is checked as a typed one is."""
    actor.require(Duty.BILLING)
    with actor.reading() as books:
        country = books.business.country
    listing = read_clients(content, country=country)
    sound, unreadable = [], list(listing.unreadable)
    for listed in listing.entries:
        try:
            sound.append(replace(listed, party=clean_party(listed.party)))
        except InvalidInput as cause:
            unreadable.append(Unreadable(listed.place, str(cause)))
    unreadable.sort(key=lambda row: (len(row.place), row.place))
    return Listing(tuple(sound), tuple(unreadable), listing.warnings)


def store_clients(actor: Actor, listing: Listing[ListedClient]) -> ClientImport:
    """Names are compared whole, as when a client is typed in: Acme Ltd is not Acme Inc."""
    with actor.writing() as books:
        known = {fold(saved.name) for saved in clients.names(books.session, books.account.id)}
        rows = []
        for listed in listing.entries:
            if (name := fold(listed.party.name)) not in known:
                known.add(name)
                rows.append(_row(books, listed))
        books.session.add_all(rows)
        books.session.flush()
        for row in rows:
            books.audit(row.id, "client.created")
    return ClientImport(len(rows), len(listing.entries) - len(rows), listing.unreadable, listing.warnings)


def _row(books: Books, listed: ListedClient) -> ClientRow:
    row = ClientRow(account_id=books.account.id, created_at=books.now, currency=listed.currency)
    clients.put_party(row, listed.party)
    return row
