"""Signing in with Google. A person is known by issuer and subject; an address counts only if both sides proved it."""

from sqlalchemy.exc import IntegrityError

from app.gateways.openid import Attempt, Identity, OpenIdProvider
from app.services import access, accounts
from app.services.checks import clean_email
from app.services.context import Actor, Books, Runtime
from app.services.errors import Conflict, NotSetUp
from app.services.signin.identity import confirm_identity, user_of
from app.store import people, signin
from app.store.tables.signin import IdentityRow

CALLBACK = "/login/google/callback"
_NOT_LINKED = (
    "There is already an account with that address, and this Google account is not linked to it. "
    "Log in with its password, or reset that, then link Google in Settings."
)


def redirect_uri(runtime: Runtime) -> str:
    return runtime.settings.base_url + CALLBACK


def set_out(runtime: Runtime) -> tuple[str, Attempt]:
    """Where to send the browser, and what it must have when it comes back."""
    attempt = Attempt.new()
    return _provider(runtime).authorization_url(attempt, redirect_uri(runtime)), attempt


def identify(runtime: Runtime, attempt: Attempt, code: str) -> Identity:
    return _provider(runtime).identify(attempt, redirect_uri(runtime), code)


def log_in(runtime: Runtime, identity: Identity) -> Actor | None:
    """None for someone who has no account yet."""
    with runtime.database.read() as session:
        known = signin.identity(session, identity.issuer, identity.subject)
        actor = access.acting_as(runtime, session, people.user(session, known.user_id)) if known else None
    if actor:
        reconfirm(actor, identity)
        return actor
    email = _proved_address(identity)
    actor, _ = access.look_up(runtime, email)
    if actor:
        with actor.writing(personal=True) as books:
            user = user_of(books, lock=True)
            # Anyone can sign up with another's address and wait, password in hand, for its owner to move in.
            proved = user.verified_at and user.email == email
            if not proved or signin.identity_at(books.session, user.id, identity.issuer):
                raise Conflict(_NOT_LINKED)
            _link(books, identity)
    return actor


def sign_up(runtime: Runtime, identity: Identity, *, timezone: str) -> Actor:
    email = _proved_address(identity)
    with runtime.database.write():
        actor = accounts.open_account(runtime, email, None, timezone=timezone, plan=None, verified=True)
        link(actor, identity)
    return actor


def link(actor: Actor, identity: Identity) -> None:
    """The caller has confirmed the user's identity, before the trip to Google."""
    with actor.writing(personal=True) as books:
        _link(books, identity)


def reconfirm(actor: Actor, identity: Identity) -> None:
    """Notes that the user has just come back from Google, which `confirm_identity` takes for a password."""
    with actor.writing(personal=True) as books:
        row = signin.identity_at(books.session, user_of(books, lock=True).id, identity.issuer)
        if row is None or row.subject != identity.subject:
            raise Conflict("That is not the Google account that is linked here. Try again, and choose that one.")
        row.used_at = books.now


def unlink(actor: Actor, password: str) -> None:
    confirm_identity(actor, password)
    with actor.writing(personal=True) as books:
        user = user_of(books, lock=True)
        if not user.password_hash:
            raise Conflict("Google is your only way in. Set a password first.")
        for row in signin.linked_identities(books.session, user.id):
            row.subject, row.email = None, ""
            books.audit(user.id, "user.google_unlinked")


def _link(books: Books, identity: Identity) -> None:
    user, email = user_of(books, lock=True), _proved_address(identity)
    row = signin.identity_at(books.session, user.id, identity.issuer) or IdentityRow(
        user_id=user.id, issuer=identity.issuer
    )
    if row.subject not in (None, identity.subject):
        raise Conflict("Another Google account is linked here. Unlink it first.")
    row.subject, row.email, row.used_at = identity.subject, email, books.now
    books.session.add(row)
    try:
        books.session.flush()
    except IntegrityError as error:
        raise Conflict("That Google account is linked to another InvoiceForge account.") from error
    if email == user.email:
        user.verified_at = books.now
    books.audit(user.id, "user.google_linked")


def _proved_address(identity: Identity) -> str:
    if not identity.email_verified or not identity.email:
        raise Conflict("Google has not verified that account's address. Verify it with Google, or use a password.")
    return clean_email(identity.email).lower()


def _provider(runtime: Runtime) -> OpenIdProvider:
    if runtime.google is None:
        raise NotSetUp("Google sign-in is not set up. It needs GOOGLE_CLIENT_ID and GOOGLE_CLIENT_SECRET.")
    return runtime.google
