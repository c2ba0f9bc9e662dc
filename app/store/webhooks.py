"""Webhook endpoints and their deliveries."""

from collections.abc import Sequence
from datetime import date, datetime

from sqlalchemy import delete, exists, or_, select
from sqlalchemy.orm import Session

from app.store.tables import InvoiceRow
from app.store.tables.webhooks import DeliveryRow, EndpointRow, OverdueNoticeRow


def endpoints(session: Session, account_id: str) -> Sequence[EndpointRow]:
    return session.scalars(select(EndpointRow).filter_by(account_id=account_id).order_by(EndpointRow.id)).all()


def endpoint(session: Session, account_id: str, endpoint_id: str) -> EndpointRow | None:
    return session.scalar(select(EndpointRow).filter_by(account_id=account_id, id=endpoint_id))


def delivery(session: Session, account_id: str, delivery_id: str) -> DeliveryRow | None:
    return session.scalar(select(DeliveryRow).filter_by(account_id=account_id, id=delivery_id))


def deliveries(session: Session, endpoint_id: str, after: str | None, size: int) -> Sequence[DeliveryRow]:
    query = select(DeliveryRow).filter_by(endpoint_id=endpoint_id).order_by(DeliveryRow.id.desc()).limit(size)
    return session.scalars(query.where(DeliveryRow.id < after) if after else query).all()


def is_waiting(session: Session, endpoint_id: str, **alike: str) -> bool:
    """Whether such a delivery has yet to be tried."""
    query = select(DeliveryRow.id).filter_by(endpoint_id=endpoint_id, attempts=0, **alike)
    return session.scalar(query.where(DeliveryRow.next_attempt_at.is_not(None)).limit(1)) is not None


def watching_overdue(session: Session) -> Sequence[str]:
    """The ids of the accounts."""
    query = select(EndpointRow.account_id).where(EndpointRow.overdue_since.is_not(None))
    return session.scalars(query.distinct()).all()


def newly_overdue(session: Session, watcher: EndpointRow, since: date, today: date, size: int) -> Sequence[InvoiceRow]:
    told = exists().where(OverdueNoticeRow.endpoint_id == watcher.id, OverdueNoticeRow.invoice_id == InvoiceRow.id)
    query = select(InvoiceRow).filter_by(account_id=watcher.account_id).where(InvoiceRow.number.is_not(None))
    query = query.where(InvoiceRow.balance > 0, InvoiceRow.due_date < today, ~told)
    query = query.where(or_(InvoiceRow.due_date >= since, InvoiceRow.issued_at > watcher.overdue_since))
    return session.scalars(query.order_by(InvoiceRow.due_date, InvoiceRow.id).limit(size)).all()


def prune(session: Session, before: datetime) -> None:
    session.execute(delete(DeliveryRow).where(DeliveryRow.created_at < before))
