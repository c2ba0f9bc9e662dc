"""Users, their memberships and their credentials: the queries that come before an account is known."""

from collections.abc import Collection, Sequence
from datetime import datetime

from sqlalchemy import delete, or_, select, update
from sqlalchemy.orm import Session

from app.domain.roles import Role
from app.store.tables import AccountRow, CredentialRow, MembershipRow, UserRow


def account(session: Session, account_id: str, *, lock: bool) -> AccountRow | None:
    return session.get(AccountRow, account_id, with_for_update={"key_share": True} if lock else None)


def user(session: Session, user_id: str, *, lock: bool = False) -> UserRow | None:
    return session.get(UserRow, user_id, with_for_update={"key_share": True} if lock else None, populate_existing=lock)


def user_by_email(session: Session, email: str) -> UserRow | None:
    return session.scalar(select(UserRow).where(UserRow.email == email))


def first_membership(session: Session, user_id: str) -> MembershipRow | None:
    """The oldest of those that the user owns, or else of all."""
    query = select(MembershipRow).where(MembershipRow.user_id == user_id)
    return session.scalar(query.order_by(MembershipRow.role != Role.OWNER, MembershipRow.id))


def membership(session: Session, user_id: str, account_id: str) -> MembershipRow | None:
    return session.scalar(select(MembershipRow).filter_by(user_id=user_id, account_id=account_id))


def holder_of(
    session: Session, kind: str, secret_hash: str, now: datetime
) -> tuple[MembershipRow, UserRow, CredentialRow] | None:
    found = session.execute(
        select(MembershipRow, UserRow, CredentialRow)
        .join_from(MembershipRow, UserRow)
        .join_from(MembershipRow, CredentialRow)
        .where(CredentialRow.kind == kind, CredentialRow.secret_hash == secret_hash)
        .where(or_(CredentialRow.expires_at.is_(None), CredentialRow.expires_at > now))
    ).first()
    return (found[0], found[1], found[2]) if found else None


def credentials(session: Session, user_id: str, account_id: str, kind: str) -> Sequence[CredentialRow]:
    query = select(CredentialRow).filter_by(kind=kind).join(MembershipRow)
    return session.scalars(query.filter_by(user_id=user_id, account_id=account_id).order_by(CredentialRow.id)).all()


def note_use(session: Session, credential_id: str, now: datetime) -> None:
    session.execute(update(CredentialRow).filter_by(id=credential_id).values(last_used_at=now))


def move_credential(session: Session, secret_hash: str, membership_id: str) -> None:
    session.execute(update(CredentialRow).filter_by(secret_hash=secret_hash).values(membership_id=membership_id))


def delete_credential(session: Session, secret_hash: str) -> None:
    session.execute(delete(CredentialRow).where(CredentialRow.secret_hash == secret_hash))


def delete_credentials_of(session: Session, user_id: str, kinds: Collection[str]) -> None:
    """In every account that the user belongs to."""
    theirs = select(MembershipRow.id).filter_by(user_id=user_id)
    session.execute(delete(CredentialRow).where(CredentialRow.membership_id.in_(theirs), CredentialRow.kind.in_(kinds)))


def delete_expired_credentials(session: Session, membership_id: str, now: datetime) -> None:
    session.execute(
        delete(CredentialRow).where(CredentialRow.membership_id == membership_id, CredentialRow.expires_at <= now)
    )
