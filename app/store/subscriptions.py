"""Subscribers, and whether plans are on sale. `live` is the mode of the server's Stripe key."""

from collections.abc import Sequence
from datetime import datetime

from sqlalchemy import and_, select
from sqlalchemy.orm import Session

from app.store.tables import AccountRow
from app.store.tables.subscriptions import CatalogueRow, SubscriberRow


def catalogue(session: Session, live: bool) -> CatalogueRow | None:
    return session.get(CatalogueRow, live)


def subscriber(session: Session, account_id: str, live: bool) -> SubscriberRow | None:
    return session.get(SubscriberRow, (account_id, live))


def account_of(session: Session, customer_id: str, live: bool) -> str | None:
    return session.scalar(select(SubscriberRow.account_id).filter_by(customer_id=customer_id, live=live))


def due_for_a_check(session: Session, live: bool, now: datetime, size: int) -> Sequence[str]:
    query = select(SubscriberRow.account_id).where(SubscriberRow.live == live, SubscriberRow.check_at <= now)
    return session.scalars(query.order_by(SubscriberRow.check_at).limit(size)).all()


def out_of_step(session: Session, live: bool) -> Sequence[str]:
    """Accounts whose plan was paid for in the other mode."""
    in_mode = and_(SubscriberRow.account_id == AccountRow.id, SubscriberRow.live == live)
    differs = AccountRow.subscribed_plan.is_distinct_from(SubscriberRow.paid_plan)
    return session.scalars(select(AccountRow.id).outerjoin(SubscriberRow, in_mode).where(differs)).all()


def anyone_pays(session: Session, live: bool) -> bool:
    paying = select(SubscriberRow).where(SubscriberRow.live == live, SubscriberRow.paid_plan.is_not(None))
    return bool(session.scalar(select(paying.exists())))
