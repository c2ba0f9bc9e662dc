"""A user's own API tokens: listing and revoking. `access` makes and checks them."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from app.services.access import Credential, refuse_read_token
from app.services.context import Actor, Books
from app.services.errors import NotFound
from app.store import people
from app.store.tables import CredentialRow


@dataclass(frozen=True)
class Token:
    id: str
    name: str
    read_only: bool
    created_on: date
    last_used_on: date | None

    @property
    def scope(self) -> str:
        return "read" if self.read_only else "write"


def list_tokens(actor: Actor) -> list[Token]:
    with actor.reading() as books:
        day = books.local_date
        return [
            Token(row.id, row.name, row.read_only, day(row.created_at), row.last_used_at and day(row.last_used_at))
            for row in _held(books)
        ]


def revoke_token(actor: Actor, token_id: str) -> None:
    refuse_read_token(actor)
    with actor.writing(personal=True) as books:
        row = next((each for each in _held(books) if each.id == token_id), None)
        if row is None:
            raise NotFound("API token")
        books.audit(books.account.id, "api_token.revoked", name=row.name)
        books.session.delete(row)


def _held(books: Books) -> Sequence[CredentialRow]:
    return people.credentials(books.session, books.user_id or "", books.account.id, Credential.API_TOKEN)
