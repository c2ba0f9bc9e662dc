"""Links that work once and then expire. Only a hash of each secret is stored."""

import secrets
from datetime import timedelta
from enum import StrEnum

from sqlalchemy.orm import Session

from app.domain.errors import Refusal
from app.services.access import digest
from app.services.context import Books, Runtime
from app.services.signin.identity import user_of
from app.store import signin
from app.store.tables.signin import LinkRow


class Purpose(StrEnum):
    VERIFY = "verify"
    NEW_ADDRESS = "new_address"
    RESET = "reset"


class DeadLink(Refusal):
    def __init__(self) -> None:
        super().__init__("This link has been used, has expired or is cut short.")


def life_of(purpose: Purpose) -> timedelta:
    return timedelta(hours=1 if purpose is Purpose.RESET else 24)


def new_link(books: Books, purpose: Purpose, sent_to: str | None) -> str:
    page = "/reset-password" if purpose is Purpose.RESET else "/dashboard/settings/sign-in/confirm"
    # Hex, as mail programs cut a trailing dash or underscore off a link.
    user, secret = user_of(books), secrets.token_hex(24)
    signin.delete_expired_links(books.session, user.id, books.now)
    books.session.add(
        LinkRow(
            user_id=user.id,
            purpose=purpose,
            sent_to=sent_to,
            secret_hash=digest(secret),
            expires_at=books.now + life_of(purpose),
        )
    )
    return f"{books.settings.base_url}{page}?token={secret}"


def find_link(runtime: Runtime, session: Session, secret: str, *purposes: Purpose) -> LinkRow:
    """To use a link, lock its user first and end it before the commit. Of two uses at once, the second finds none."""
    link = signin.open_link(session, purposes, digest(secret.strip()), runtime.clock())
    if link is None:
        raise DeadLink
    return link


def end_links(books: Books, *purposes: Purpose) -> None:
    signin.delete_links(books.session, user_of(books).id, purposes)
