"""Which Stripe account belongs to which seller."""

from collections.abc import Sequence
from datetime import datetime

from sqlalchemy import or_, select
from sqlalchemy.orm import Session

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


def unchecked_since(session: Session, moment: datetime, size: int, *, live: bool) -> Sequence[ConnectionRow]:
    query = select(ConnectionRow).filter_by(ended_at=None, live=live).where(ConnectionRow.checked_at <= moment)
    query = query.where(or_(ConnectionRow.is_own, ConnectionRow.stripe_account.is_not(None)))
    return session.scalars(query.order_by(ConnectionRow.checked_at).limit(size)).all()
