"""Accepting an invitation, as a user or as someone new."""

from dataclasses import dataclass

from sqlalchemy.orm import Session

from app.domain.errors import InvalidInput
from app.domain.roles import Role
from app.services import access, accounts, passwords
from app.services.checks import clean_email
from app.services.context import Actor, Books, Runtime
from app.services.errors import Conflict
from app.services.signin import addresses
from app.services.signin.identity import user_of
from app.services.signin.links import DeadLink
from app.services.team.belonging import name_of
from app.services.team.members import check_plan
from app.store import people, teams
from app.store.tables import MembershipRow, UserRow
from app.store.tables.teams import InvitationRow


@dataclass(frozen=True)
class Welcome:
    account_id: str
    account_name: str
    role: Role
    email: str | None


def look_at(runtime: Runtime, secret: str) -> Welcome:
    """Looking does not use the invitation up."""
    with runtime.database.read() as session:
        row = _open(runtime, session, secret)
        account = people.account(session, row.account_id, lock=False)
        if account is None:
            raise DeadLink
        return Welcome(account.id, name_of(account), Role(row.role), row.email)


def accept(actor: Actor, secret: str) -> Actor:
    """Gives the same user, in the account that they have joined."""
    access.refuse_read_token(actor)
    runtime = actor.runtime
    with Actor(runtime, look_at(runtime, secret).account_id, actor.user_id).writing() as books:
        return _admit(runtime, books, user_of(books, lock=True), secret)


def sign_up_and_accept(runtime: Runtime, secret: str, email: str, password: str) -> Actor:
    """The new user has no account of their own."""
    welcome, email = look_at(runtime, secret), clean_email(email).lower()
    if welcome.email not in (None, email):
        raise InvalidInput("email", f"This invitation is for {welcome.email}.")
    password_hash = passwords.hash_new(password)
    with Actor(runtime, welcome.account_id).writing() as books:
        user = accounts.add_user(runtime, books.session, email, password_hash, verified=False)
        with Actor(runtime, welcome.account_id, user.id).writing() as theirs:
            member = _admit(runtime, theirs, user, secret)
    if runtime.mailer:
        addresses.send_link(member)
    return member


def _admit(runtime: Runtime, books: Books, user: UserRow, secret: str) -> Actor:
    """The invitation is found again under the account's lock. Of two uses at once, the second finds none."""
    row = _open(runtime, books.session, secret)
    if row.email not in (None, user.email):
        raise Conflict(f"This invitation is for {row.email}, and you are logged in as {user.email}.")
    if people.membership(books.session, user.id, books.account.id):
        raise Conflict("You are a member of this account already.")
    check_plan(books)
    if row.email:
        user.verified_at = books.now
    membership = MembershipRow(account_id=books.account.id, user_id=user.id, role=row.role)
    books.session.add(membership)
    books.session.delete(row)
    books.session.flush()
    # Left open, another to the same address would undo a later removal.
    teams.delete_invitations(books.session, books.account.id, email=user.email)
    books.audit(membership.id, "member.joined", email=user.email, role=row.role, invitation_id=row.id)
    return access.as_member(runtime, books.session, user, membership)


def _open(runtime: Runtime, session: Session, secret: str) -> InvitationRow:
    row = teams.open_invitation(session, access.digest(secret.strip()), runtime.clock())
    if row is None:
        raise DeadLink
    return row
