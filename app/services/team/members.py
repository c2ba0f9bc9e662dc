"""Who is in an account, and in what role. The account's lock keeps it from ever having no owner."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

from app.domain.errors import InvalidInput
from app.domain.plans import Plan
from app.domain.roles import Duty, Role
from app.services import access, accounts
from app.services.context import Actor, Books
from app.services.errors import Conflict, NotFound
from app.store import people, teams
from app.store.tables import MembershipRow


class NeedsTeamPlan(Conflict):
    def __init__(self) -> None:
        super().__init__("Members need the Team plan. An owner can get it in Settings, under Plan and usage.")


@dataclass(frozen=True)
class Member:
    id: str
    email: str
    role: Role
    """As an owner gave it. Without the Team plan, any but an owner only reads."""
    is_you: bool


def list_members(actor: Actor) -> list[Member]:
    with actor.reading() as books:
        return [_member(books, *each) for each in teams.members(books.session, books.account.id)]


def change_role(actor: Actor, member_id: str, role: str) -> Member:
    with as_owner(actor) as books:
        row, email = _find(books, member_id)
        wanted = role_named(role)
        if wanted != row.role:
            if wanted is Role.OWNER:
                check_plan(books)
            _step_down(books, row)
            books.audit(row.id, "member.role_changed", email=email, before=row.role, after=wanted)
            row.role = wanted
        return _member(books, row, email)


def remove_member(actor: Actor, member_id: str) -> None:
    with as_owner(actor) as books:
        _end(actor, books, *_find(books, member_id), "member.removed")


def leave(actor: Actor) -> Actor:
    """Gives the user in the account that they now start in."""
    access.refuse_read_token(actor)
    with actor.writing(personal=True) as books:
        return _end(actor, books, _own(books), actor.email, "member.left")


@contextmanager
def as_owner(actor: Actor) -> Iterator[Books]:
    """Asks again under the lock, as another owner may have just taken the role away."""
    with actor.writing(Duty.OWNING) as books:
        replace(actor, role=Role(_own(books).role)).require(Duty.OWNING)
        yield books


def check_plan(books: Books) -> None:
    if books.plan is not Plan.TEAM:
        raise NeedsTeamPlan


def role_named(name: str) -> Role:
    try:
        return Role(name)
    except ValueError:
        raise InvalidInput("role", "Choose owner, finance, member or read-only.") from None


def _member(books: Books, row: MembershipRow, email: str) -> Member:
    return Member(row.id, email, Role(row.role), row.user_id == books.user_id)


def _own(books: Books) -> MembershipRow:
    row = people.membership(books.session, books.user_id or "", books.account.id)
    if row is None:
        raise NotFound("member")
    return row


def _find(books: Books, member_id: str) -> tuple[MembershipRow, str]:
    for row, email in teams.members(books.session, books.account.id):
        if row.id == member_id:
            return row, email
    raise NotFound("member")


def _step_down(books: Books, row: MembershipRow) -> None:
    """An owner's open invitations go too, or one of them would be a way back in."""
    owners = [each.id for each, _ in teams.members(books.session, books.account.id) if each.role == Role.OWNER]
    if owners == [row.id]:
        raise Conflict("An account needs an owner. Make someone else an owner first.")
    teams.delete_invitations(books.session, books.account.id, invited_by=row.user_id)


def _end(actor: Actor, books: Books, row: MembershipRow, email: str, action: str) -> Actor:
    """Logins and tokens go with the row. Someone left with no account gets an empty one, so they can still log in."""
    _step_down(books, row)
    user = people.user(books.session, row.user_id, lock=True)
    if user is None:
        raise NotFound("member")
    books.audit(row.id, action, email=email)
    books.session.delete(row)
    books.session.flush()
    elsewhere = access.acting_as(actor.runtime, books.session, user)
    return elsewhere or accounts.found_account(actor.runtime, books.session, user, timezone=books.business.timezone)
