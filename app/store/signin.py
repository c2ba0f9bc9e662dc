"""Single-use links, and identities at other providers."""

from collections.abc import Collection, Sequence
from datetime import datetime

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from app.store.tables.signin import IdentityRow, LinkRow


def open_link(session: Session, purposes: Collection[str], secret_hash: str, now: datetime) -> LinkRow | None:
    query = select(LinkRow).filter_by(secret_hash=secret_hash)
    return session.scalar(query.where(LinkRow.purpose.in_(purposes), LinkRow.expires_at > now))


def awaited_address(session: Session, user_id: str, purpose: str, now: datetime) -> str | None:
    query = select(LinkRow.sent_to).filter_by(user_id=user_id, purpose=purpose)
    return session.scalar(query.where(LinkRow.expires_at > now))


def delete_links(session: Session, user_id: str, purposes: Collection[str]) -> None:
    session.execute(delete(LinkRow).where(LinkRow.user_id == user_id, LinkRow.purpose.in_(purposes)))


def delete_expired_links(session: Session, user_id: str, now: datetime) -> None:
    session.execute(delete(LinkRow).where(LinkRow.user_id == user_id, LinkRow.expires_at <= now))


def identity(session: Session, issuer: str, subject: str) -> IdentityRow | None:
    return session.scalar(select(IdentityRow).filter_by(issuer=issuer, subject=subject))


def identity_at(session: Session, user_id: str, issuer: str) -> IdentityRow | None:
    """Also one that was unlinked."""
    return session.scalar(select(IdentityRow).filter_by(user_id=user_id, issuer=issuer))


def linked_identities(session: Session, user_id: str) -> Sequence[IdentityRow]:
    return session.scalars(select(IdentityRow).filter_by(user_id=user_id).where(IdentityRow.subject.is_not(None))).all()
