"""Which Stripe account belongs to which seller."""

from collections.abc import Mapping, Sequence
from datetime import datetime

from sqlalchemy import func, or_, select
from sqlalchemy.orm import Session

from app.store.tables import MembershipRow, UserRow
from app.store.tables.connect import ConnectionRow


def current(session: Session, account_id: str) -> ConnectionRow | None:
    return session.scalar(select(ConnectionRow).filter_by(account_id=account_id, ended_at=None))


def by_id(session: Session, account_id: str, connection_id: str) -> ConnectionRow | None:
    return session.scalar(select(ConnectionRow).filter_by(account_id=account_id, id=connection_id))


def by_stripe_account(session: Session, stripe_account: str) -> ConnectionRow | None:
    return session.scalar(select(ConnectionRow).filter_by(stripe_account=stripe_account))


def own(session: Session) -> ConnectionRow | None:
    return session.scalar(select(ConnectionRow).filter_by(is_own=True, ended_at=None))


def last_ended(session: Session, account_id: str, *, live: bool) -> ConnectionRow | None:
    query = select(ConnectionRow).filter_by(account_id=account_id, live=live, is_own=False)
    query = query.where(ConnectionRow.ended_at.is_not(None), ConnectionRow.stripe_account.is_not(None))
    return session.scalar(query.order_by(ConnectionRow.ended_at.desc(), ConnectionRow.id.desc()).limit(1))


def opened_since(session: Session, account_id: str, moment: datetime) -> int:
    query = select(func.count(ConnectionRow.stripe_account)).filter_by(account_id=account_id)
    return session.scalar(query.where(ConnectionRow.created_at > moment)) or 0


def longest_unchecked(
    session: Session, since: datetime, sooner: Mapping[str, datetime], size: int, *, live: bool
) -> Sequence[ConnectionRow]:
    """`sooner` gives some standings a later moment than `since`."""
    row = ConnectionRow
    early = ((row.standing == standing) & (row.checked_at <= moment) for standing, moment in sooner.items())
    query = select(row).filter_by(ended_at=None, live=live).where(row.is_own | row.stripe_account.is_not(None))
    query = query.where(or_(row.checked_at <= since, *early))
    return session.scalars(query.order_by(row.checked_at).limit(size)).all()


def owner_address(session: Session, account_id: str) -> str | None:
    query = select(UserRow.email).join(MembershipRow).where(MembershipRow.account_id == account_id)
    return session.scalar(query.order_by(MembershipRow.role != "owner", MembershipRow.id).limit(1))
