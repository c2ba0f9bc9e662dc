"""Logins and API tokens. Only a hash of each secret is stored."""

import hashlib
import secrets
from datetime import timedelta
from enum import StrEnum

from sqlalchemy.orm import Session

from app.domain.errors import InvalidInput, check_text
from app.domain.plans import Plan
from app.domain.roles import Role
from app.services import passwords
from app.services.checks import clean_email
from app.services.context import Actor, Books, Runtime
from app.services.errors import Conflict, NotAllowed, NotFound, WrongCredentials
from app.store import people
from app.store.tables import CredentialRow, MembershipRow, UserRow

LOGIN_LASTS = timedelta(days=30)
MOST_TOKENS = 25
MAX_TOKEN_NAME = 60
# Noting every use would make each read a write.
_USE_NOTED_EVERY = timedelta(hours=1)


class Credential(StrEnum):
    LOGIN = "login"
    API_TOKEN = "api_token"


def check_password(runtime: Runtime, email: str, password: str) -> Actor:
    return _checked(runtime, email, password)[0]


def log_in(runtime: Runtime, email: str, password: str) -> tuple[Actor, str]:
    """With the login's secret. A reset that lands while the password is being checked wins."""
    actor, checked_hash = _checked(runtime, email, password)
    with actor.writing(personal=True) as books:
        user = people.user(books.session, actor.user_id or "", lock=True)
        if user is None or user.password_hash != checked_hash:
            raise WrongCredentials
        return actor, start_login(actor)


def _checked(runtime: Runtime, email: str, password: str) -> tuple[Actor, str | None]:
    try:
        actor, password_hash = look_up(runtime, email)
    except InvalidInput as error:
        raise WrongCredentials from error
    if not passwords.matches(password_hash, password) or not actor:
        raise WrongCredentials
    return actor, password_hash


def look_up(runtime: Runtime, email: str) -> tuple[Actor | None, str | None]:
    """Who has this address, however it is spelt, and their password's hash."""
    with runtime.database.read() as session:
        user = people.user_by_email(session, clean_email(email).lower())
        return acting_as(runtime, session, user), user.password_hash if user else None


def acting_as(runtime: Runtime, session: Session, user: UserRow | None) -> Actor | None:
    """The user, in the first account that they own, or else the first that they joined."""
    membership = user and people.first_membership(session, user.id)
    return as_member(runtime, session, user, membership) if user and membership else None


def as_member(
    runtime: Runtime, session: Session, user: UserRow, membership: MembershipRow, *, read_only: bool = False
) -> Actor:
    """Without the Team plan, all but the owners only read. Their roles come back with the plan."""
    role = Role(membership.role)
    if role is not Role.OWNER:
        account = people.account(session, membership.account_id, lock=False)
        if not account or Books(session, account, user.id, runtime.clock(), runtime.settings).plan is not Plan.TEAM:
            role = Role.READ_ONLY
    return Actor(runtime, membership.account_id, user.id, user.email, read_only, role)


def start_login(actor: Actor) -> str:
    """Returns the secret for the browser's session."""
    with actor.writing(personal=True) as books:
        return _grant(books, Credential.LOGIN, secrets.token_urlsafe(32), LOGIN_LASTS)


def end_login(runtime: Runtime, secret: str) -> None:
    with runtime.database.write() as session:
        people.delete_credential(session, digest(secret))


def create_api_token(actor: Actor, *, name: str = "", read_only: bool = False) -> str:
    """A token never allows more than its user's role does at the time of each request."""
    refuse_read_token(actor)
    name = " ".join(name.split())
    check_text("name", name, MAX_TOKEN_NAME)
    with actor.writing(personal=True) as books:
        held = people.credentials(books.session, books.user_id or "", books.account.id, Credential.API_TOKEN)
        if len(held) >= MOST_TOKENS:
            raise Conflict(f"You have {MOST_TOKENS} API tokens, which is the most. Revoke one first.")
        books.audit(books.account.id, "api_token.created", name=name, scope="read" if read_only else "write")
        secret = f"ifk_{secrets.token_urlsafe(32)}"
        return _grant(books, Credential.API_TOKEN, secret, None, name=name, read_only=read_only)


def refuse_read_token(actor: Actor) -> None:
    """For what every role may do for itself, but not with a token that only reads."""
    if actor.read_only:
        raise NotAllowed("This access is read-only, so nothing was changed.")


def holder_of(runtime: Runtime, kind: Credential, secret: str) -> Actor | None:
    now = runtime.clock()
    with runtime.database.read() as session:
        found = people.holder_of(session, kind, digest(secret), now)
        if found is None:
            return None
        membership, user, credential = found
        holder = as_member(runtime, session, user, membership, read_only=credential.read_only)
    last_used = credential.last_used_at
    if kind == Credential.API_TOKEN and (last_used is None or now - last_used >= _USE_NOTED_EVERY):
        with runtime.database.write() as session:
            people.note_use(session, credential.id, now)
    return holder


def _grant(
    books: Books, kind: Credential, secret: str, lasts: timedelta | None, *, name: str = "", read_only: bool = False
) -> str:
    membership = people.membership(books.session, books.user_id or "", books.account.id)
    if membership is None:
        raise NotFound("member")
    people.delete_expired_credentials(books.session, membership.id, books.now)
    books.session.add(
        CredentialRow(
            membership_id=membership.id,
            kind=kind,
            secret_hash=digest(secret),
            created_at=books.now,
            expires_at=books.now + lasts if lasts else None,
            name=name,
            read_only=read_only,
        )
    )
    return secret


def digest(secret: str) -> str:
    # The secrets are random, so a fast hash is enough.
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
