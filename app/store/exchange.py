"""Published rates, and the rates noted for invoices."""

from collections.abc import Mapping, Sequence
from datetime import date
from decimal import Decimal
from typing import Any

from sqlalchemy import JSON, ColumnElement, cast, delete, exists, func, select, type_coerce
from sqlalchemy.orm import Session, aliased

from app.domain.exchange import ECB, TYPED
from app.store.tables import AccountRow, InvoiceRow
from app.store.tables.exchange import InvoiceRateRow, PublishedRateRow
from app.store.tables.work import OutboxRow


def publish(session: Session, day: date, per_euro: Mapping[str, Decimal]) -> None:
    for currency, rate in per_euro.items():
        session.merge(PublishedRateRow(currency=currency, day=day, per_euro=f"{rate:f}"))


def latest_day(session: Session) -> date | None:
    return session.scalar(select(func.max(PublishedRateRow.day)).filter_by(currency="EUR"))


def published(session: Session, currency: str, home: str, by: date) -> tuple[date, Decimal, Decimal] | None:
    """The last day up to `by` that quotes both, and each one's units per euro."""
    one, other = PublishedRateRow, aliased(PublishedRateRow)
    query = select(one.day, one.per_euro, other.per_euro).join(other, other.day == one.day)
    query = query.where(one.currency == currency, other.currency == home, one.day <= by)
    found = session.execute(query.order_by(one.day.desc()).limit(1)).first()
    return (found[0], Decimal(found[1]), Decimal(found[2])) if found else None


def noted(session: Session, invoice_id: str) -> Sequence[InvoiceRateRow]:
    return session.scalars(select(InvoiceRateRow).filter_by(invoice_id=invoice_id)).all()


def forget(session: Session, invoice_id: str) -> None:
    session.execute(delete(InvoiceRateRow).filter_by(invoice_id=invoice_id))


def last_typed(session: Session, account_id: str, currency: str, home: str, besides: str) -> InvoiceRateRow | None:
    query = select(InvoiceRateRow).filter_by(account_id=account_id, currency=currency, home_currency=home)
    query = query.where(InvoiceRateRow.source != ECB, InvoiceRateRow.invoice_id != besides)
    return session.scalar(query.order_by(InvoiceRateRow.noted_at.desc(), InvoiceRateRow.invoice_id.desc()).limit(1))


def typed_for(session: Session, account_id: str, rate: Decimal) -> set[tuple[str, str]]:
    """The pairs of currencies that this very figure has been typed for."""
    query = select(InvoiceRateRow.currency, InvoiceRateRow.home_currency).distinct()
    rows = session.execute(query.filter_by(account_id=account_id, source=TYPED, rate=f"{rate:f}"))
    return {(currency, home) for currency, home in rows}


def anyone_bills_abroad(session: Session) -> bool:
    home = text_at(session, AccountRow.business, "currency")
    return bool(
        session.scalar(select(exists().where(InvoiceRow.account_id == AccountRow.id, InvoiceRow.currency != home)))
    )


def is_waiting(session: Session, kind: str) -> bool:
    return bool(session.scalar(select(exists().where(OutboxRow.kind == kind, OutboxRow.due_at.is_not(None)))))


def text_at(session: Session, document: Any, *path: str) -> ColumnElement[str]:
    as_json = type_coerce(document, JSON) if session.get_bind().dialect.name == "sqlite" else cast(document, JSON)
    text: ColumnElement[str] = as_json[path].as_string()
    return text
