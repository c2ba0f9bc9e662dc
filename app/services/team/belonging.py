"""One person in several accounts."""

from dataclasses import dataclass

from app.domain.roles import Role
from app.services import access, accounts
from app.services.context import Actor
from app.services.errors import Conflict, NotFound
from app.services.signin.identity import user_of
from app.store import people, teams
from app.store.tables import AccountRow


@dataclass(frozen=True)
class Belonging:
    account_id: str
    name: str
    role: Role


def name_of(account: AccountRow) -> str:
    return account.business.name or account.business.email or "Unnamed account"


def list_accounts(actor: Actor) -> list[Belonging]:
    with actor.runtime.database.read() as session:
        found = teams.accounts_of(session, actor.user_id or "")
        return [Belonging(account.id, name_of(account), Role(role)) for account, role in found]


def switch(actor: Actor, login_secret: str, account_id: str) -> None:
    """The login moves, so it ends with the membership that it is used in, and lasts no longer than before."""
    if account_id not in [each.account_id for each in list_accounts(actor)]:
        raise NotFound("account")
    with Actor(actor.runtime, account_id).writing() as books:
        membership = people.membership(books.session, actor.user_id or "", account_id)
        if membership is None:
            raise NotFound("account")
        people.move_credential(books.session, access.digest(login_secret), membership.id)


def start_own_account(actor: Actor) -> Actor:
    """Only for someone who owns none, or each new one would be another month's free invoices."""
    access.refuse_read_token(actor)
    with actor.writing(personal=True) as books:
        user = user_of(books, lock=True)
        if any(role == Role.OWNER for _, role in teams.accounts_of(books.session, user.id)):
            raise Conflict("You own an account already.")
        return accounts.found_account(actor.runtime, books.session, user, timezone=books.business.timezone)
