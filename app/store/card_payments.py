"""What Stripe has reported: payments, refunds, disputes, and the events that told of them."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

from sqlalchemy import delete, exists, select
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.orm import Session

from app.store.tables.cards import CardPaymentRow, CardReturnRow, Outcome, StripeEventRow


def payments(session: Session, account_id: str, **matching: Any) -> Sequence[CardPaymentRow]:
    query = select(CardPaymentRow).filter_by(account_id=account_id, **matching)
    return session.scalars(query.order_by(CardPaymentRow.id)).all()


def processing_among(session: Session, account_id: str, ids: list[str], live: bool, since: datetime) -> set[str]:
    """Which of these invoices have a delayed payment on its way."""
    query = select(CardPaymentRow.invoice_id).filter_by(account_id=account_id, outcome=Outcome.PROCESSING, live=live)
    return set(session.scalars(query.where(CardPaymentRow.invoice_id.in_(ids), CardPaymentRow.created_at > since)))


def any_processing(session: Session, account_id: str, since: datetime, **matching: Any) -> bool:
    query = select(CardPaymentRow.id).filter_by(account_id=account_id, outcome=Outcome.PROCESSING, **matching)
    return bool(session.scalar(select(exists(query.where(CardPaymentRow.created_at > since)))))


def returns(session: Session, account_id: str, **matching: Any) -> Sequence[CardReturnRow]:
    """Refunds, then disputes, in an order that does not depend on when they arrived."""
    query = select(CardReturnRow).filter_by(account_id=account_id, **matching)
    return session.scalars(query.order_by(CardReturnRow.is_dispute, CardReturnRow.stripe_id)).all()


def add_event(session: Session, event_id: str, event_type: str, now: datetime) -> bool:
    """False if it is there already. A copy that arrives meanwhile waits here for the first to commit or fail."""
    dialect = sqlite if session.get_bind().dialect.name == "sqlite" else postgresql
    new = dialect.insert(StripeEventRow).values(id=event_id, type=event_type, received_at=now)
    return session.scalar(new.on_conflict_do_nothing().returning(StripeEventRow.id)) is not None


def has_event(session: Session, event_id: str) -> bool:
    return bool(session.scalar(select(exists().where(StripeEventRow.id == event_id))))


def forget_before(session: Session, moment: datetime) -> None:
    """Old events, and the refunds and disputes of sales that a seller made elsewhere."""
    session.execute(delete(StripeEventRow).where(StripeEventRow.received_at < moment))
    session.execute(delete(CardReturnRow).filter_by(invoice_id=None).where(CardReturnRow.stated_at < moment))
