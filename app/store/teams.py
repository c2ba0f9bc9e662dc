"""An account's members and invitations, and a user's accounts."""

from collections.abc import Sequence
from datetime import datetime

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from app.store.tables import AccountRow, MembershipRow, UserRow
from app.store.tables.mail import MailRow
from app.store.tables.teams import InvitationRow


def members(session: Session, account_id: str) -> list[tuple[MembershipRow, str]]:
    """With their addresses, in the order in which they joined."""
    query = select(MembershipRow, UserRow.email).join(UserRow).where(MembershipRow.account_id == account_id)
    return [(row, email) for row, email in session.execute(query.order_by(MembershipRow.id))]


def accounts_of(session: Session, user_id: str) -> list[tuple[AccountRow, str]]:
    """With the user's role in each."""
    query = select(AccountRow, MembershipRow.role).join(MembershipRow).where(MembershipRow.user_id == user_id)
    return [(row, role) for row, role in session.execute(query.order_by(MembershipRow.id))]


def invitations(session: Session, account_id: str, now: datetime) -> Sequence[InvitationRow]:
    query = select(InvitationRow).filter_by(account_id=account_id).where(InvitationRow.expires_at > now)
    return session.scalars(query.order_by(InvitationRow.id)).all()


def open_invitation(session: Session, secret_hash: str, now: datetime) -> InvitationRow | None:
    return session.scalar(
        select(InvitationRow).filter_by(secret_hash=secret_hash).where(InvitationRow.expires_at > now)
    )


def delete_expired_invitations(session: Session, account_id: str, now: datetime) -> None:
    session.execute(delete(InvitationRow).filter_by(account_id=account_id).where(InvitationRow.expires_at <= now))


def delete_invitations(session: Session, account_id: str, **matching: str) -> None:
    session.execute(delete(InvitationRow).filter_by(account_id=account_id, **matching))


def last_mail_to(session: Session, account_id: str, recipient: str) -> MailRow:
    query = select(MailRow).filter_by(account_id=account_id, recipient=recipient)
    return session.scalars(query.order_by(MailRow.id.desc()).limit(1)).one()
