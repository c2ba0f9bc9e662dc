"""How a user gets in, and asking again who is at the keyboard before a step that is hard to undo."""

from dataclasses import dataclass
from datetime import timedelta

from app.domain.errors import InvalidInput
from app.services import passwords
from app.services.context import Actor, Books
from app.services.errors import NotFound
from app.store import people, signin
from app.store.tables import UserRow

FRESH_FOR = timedelta(minutes=10)


@dataclass(frozen=True)
class WaysIn:
    email: str
    verified: bool
    has_password: bool
    google_email: str | None
    fresh_from_google: bool


def user_of(books: Books, *, lock: bool = False) -> UserRow:
    """Lock to change a user: the account's lock alone would not do for one who is in several accounts."""
    user = people.user(books.session, books.user_id or "", lock=lock)
    if user is None:
        raise NotFound("user")
    return user


def ways_in(actor: Actor) -> WaysIn:
    with actor.reading() as books:
        user = user_of(books)
        linked = signin.linked_identities(books.session, user.id)
        return WaysIn(
            email=user.email,
            verified=user.verified_at is not None,
            has_password=bool(user.password_hash),
            google_email=next((each.email for each in linked if each.issuer == books.settings.google_issuer), None),
            fresh_from_google=any(books.now - each.used_at < FRESH_FOR for each in linked),
        )


def has_password(actor: Actor) -> bool:
    return ways_in(actor).has_password


def confirm_identity(actor: Actor, password: str) -> None:
    """A user with no password passes, whatever `password` is, for ten minutes after coming back from Google."""
    with actor.reading() as books:
        password_hash = user_of(books).password_hash
    if password_hash:
        if not passwords.matches(password_hash, password):
            raise InvalidInput("password", "That is not your current password.")
    elif not ways_in(actor).fresh_from_google:
        raise InvalidInput("password", "Confirm with Google that it is you, then try again.")
