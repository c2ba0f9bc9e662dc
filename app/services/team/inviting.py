"""Making and revoking invitations. Only a hash of each secret is stored."""

import secrets
from dataclasses import dataclass
from datetime import date, timedelta

from app.domain.errors import InvalidInput
from app.domain.roles import Duty, Role
from app.services.access import digest
from app.services.checks import clean_email
from app.services.context import Actor, Books
from app.services.errors import Conflict, NotFound
from app.services.mail import allowance
from app.services.mail.posting import Letter, post_notice
from app.services.team.belonging import name_of
from app.services.team.members import as_owner, check_plan, role_named
from app.store import teams
from app.store.tables.teams import InvitationRow

LASTS = timedelta(days=7)
MOST_PEOPLE = 100


@dataclass(frozen=True)
class Invitation:
    id: str
    email: str | None
    role: Role
    expires_on: date


def list_invitations(actor: Actor) -> list[Invitation]:
    with actor.reading() as books:
        return [_invitation(books, row) for row in teams.invitations(books.session, books.account.id, books.now)]


def get_invitation(actor: Actor, invitation_id: str) -> Invitation:
    found = next((each for each in list_invitations(actor) if each.id == invitation_id), None)
    if found is None:
        raise NotFound("invitation")
    return found


def invite_by_link(actor: Actor, role: str) -> tuple[Invitation, str]:
    """With the link, which cannot be shown again. It lets in the first person to use it."""
    with as_owner(actor) as books:
        check_plan(books)
        return _add(books, None, role_named(role))


def invite_by_mail(actor: Actor, email: str, role: str) -> Invitation:
    """It replaces an earlier one to that address. The link is in the mail alone, so using it proves the address."""
    actor.require(Duty.OWNING)
    email = clean_email(email).lower()
    with as_owner(actor) as books:
        check_plan(books)
        if any(email == address for _, address in teams.members(books.session, books.account.id)):
            raise InvalidInput("email", "That person is a member already.")
        if obstacle := allowance.obstacle(books):
            raise Conflict(f"{obstacle} You can invite by link instead.")
        teams.delete_invitations(books.session, books.account.id, email=email)
        invitation, link = _add(books, email, role_named(role))
        post_notice(books, _letter(books, email, invitation.role, link))
        # It goes to a stranger, as mail to a client does.
        teams.last_mail_to(books.session, books.account.id, email).counted_at = books.now
        return invitation


def revoke_invitation(actor: Actor, invitation_id: str) -> None:
    with as_owner(actor) as books:
        waiting = teams.invitations(books.session, books.account.id, books.now)
        row = next((each for each in waiting if each.id == invitation_id), None)
        if row is None:
            raise NotFound("invitation")
        books.audit(row.id, "invitation.revoked")
        books.session.delete(row)


def _add(books: Books, email: str | None, role: Role) -> tuple[Invitation, str]:
    within = books.session, books.account.id
    teams.delete_expired_invitations(*within, books.now)
    if len(teams.members(*within)) + len(teams.invitations(*within, books.now)) >= MOST_PEOPLE:
        raise Conflict(f"An account may have {MOST_PEOPLE} members and open invitations. Remove one first.")
    # Hex, as mail programs cut a trailing dash or underscore off a link.
    secret = secrets.token_hex(24)
    row = InvitationRow(account_id=books.account.id, invited_by=books.user_id, email=email, role=role)
    row.secret_hash, row.expires_at = digest(secret), books.now + LASTS
    books.session.add(row)
    books.session.flush()
    books.audit(row.id, "invitation.made", email=email or "", role=role)
    return _invitation(books, row), f"{books.settings.base_url}/join?token={secret}"


def _letter(books: Books, to: str, role: Role, link: str) -> Letter:
    name, sender = name_of(books.account), allowance.verified_address(books)
    text = f"{sender} invites you to work on the invoices of {name}. Your role would be {role.label}."
    closing = (f"The link works once, for {LASTS.days} days.", "If you did not expect this, ignore this mail.")
    subject = f"Join {name} on InvoiceForge"
    return Letter(to, subject, (text,), "See the invitation", link, closing=closing, expires_at=books.now + LASTS)


def _invitation(books: Books, row: InvitationRow) -> Invitation:
    return Invitation(row.id, row.email, Role(row.role), books.local_date(row.expires_at))
