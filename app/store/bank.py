"""Imported statements, their transfers, and what those are matched against."""

from collections.abc import Collection, Sequence
from datetime import date, datetime
from typing import Any, TypeVar

from sqlalchemy import Row, Select, delete, exists, func, select
from sqlalchemy.orm import Session, aliased

from app.store.tables import InvoiceRow, PaymentRow
from app.store.tables.bank import BankImportRow, BankMappingRow, BankUploadRow, ShareRow, State, TransferRow

Owned = TypeVar("Owned", BankImportRow, BankUploadRow, TransferRow)


def get(session: Session, kind: type[Owned], account_id: str, row_id: str) -> Owned | None:
    return session.scalar(select(kind).filter_by(account_id=account_id, id=row_id)) if row_id.isalnum() else None


def newest(
    session: Session, kind: type[Owned], account_id: str, after: str | None, size: int, **where: str
) -> Sequence[Owned]:
    query = select(kind).filter_by(account_id=account_id, **where).order_by(kind.id.desc()).limit(size)
    return session.scalars(query.where(kind.id < after) if after else query).all()


def counts(session: Session, account_id: str) -> dict[str, int]:
    query = select(TransferRow.state, func.count()).filter_by(account_id=account_id).group_by(TransferRow.state)
    return dict(session.execute(query).all())


def count(session: Session, account_id: str, state: State) -> int:
    query = select(func.count()).select_from(TransferRow).filter_by(account_id=account_id, state=state)
    return session.scalar(query) or 0


def between(session: Session, account_id: str, first: date, last: date) -> Sequence[Row[*tuple[Any, ...]]]:
    """The transfers of those days, each with the layout of its file."""
    query = select(*TransferRow.__table__.c, BankImportRow.layout).join(BankImportRow)
    query = query.where(TransferRow.account_id == account_id, TransferRow.booked_on.between(first, last))
    return session.execute(query.order_by(TransferRow.id)).all()


def share(session: Session, account_id: str, payment_id: str) -> ShareRow | None:
    return session.scalar(select(ShareRow).filter_by(account_id=account_id, payment_id=payment_id))


def shares(session: Session, account_id: str, transfer_ids: Collection[str]) -> Sequence[Row[*tuple[Any, ...]]]:
    """Each with its invoice's id, number and client."""
    query = select(*ShareRow.__table__.c, PaymentRow.invoice_id, InvoiceRow.number, InvoiceRow.client_name)
    query = query.select_from(ShareRow).join(PaymentRow).join(InvoiceRow)
    query = query.where(ShareRow.account_id == account_id, ShareRow.transfer_id.in_(transfer_ids))
    return session.execute(query.order_by(ShareRow.payment_id)).all()


def confirmed_payers(session: Session, account_id: str) -> Sequence[Row[*tuple[Any, ...]]]:
    query = select(TransferRow.payer, TransferRow.payer_client_id).filter_by(account_id=account_id).distinct()
    return session.execute(query.where(TransferRow.payer_client_id.is_not(None))).all()


def issued(session: Session, account_id: str) -> Sequence[Row[*tuple[Any, ...]]]:
    """The figures of every issued invoice, oldest first, without its content."""
    return session.execute(_figures(account_id).order_by(InvoiceRow.id)).all()


def unpaid(session: Session, account_id: str, currency: str, most: int) -> Sequence[Row[*tuple[Any, ...]]]:
    """Like `issued`, but the newest first."""
    query = _figures(account_id).where(InvoiceRow.balance > 0, InvoiceRow.currency == currency)
    return session.execute(query.order_by(InvoiceRow.id.desc()).limit(most)).all()


def _figures(account_id: str) -> Select[*tuple[Any, ...]]:
    names = ("id", "number", "client_id", "client_name", "currency", "total", "balance", "invoice_date")
    query = select(*(InvoiceRow.__table__.c[name] for name in names)).filter_by(account_id=account_id)
    return query.where(InvoiceRow.number.is_not(None))


def numbered(session: Session, account_id: str, number: str) -> InvoiceRow | None:
    """In any letter case, but the exact spelling first."""
    query = select(InvoiceRow).filter_by(account_id=account_id)
    exact = session.scalar(query.filter_by(number=number))
    return exact or session.scalar(query.where(func.upper(InvoiceRow.number) == number.upper()))


def unclaimed_payments(
    session: Session, account_id: str, methods: Collection[str], first: date, last: date
) -> Sequence[Row[*tuple[Any, ...]]]:
    """Money in that stands, and that no transfer accounts for yet."""
    reversal = aliased(PaymentRow)
    query = select(PaymentRow.id, PaymentRow.invoice_id, PaymentRow.amount, PaymentRow.currency, PaymentRow.paid_on)
    query = query.where(
        PaymentRow.account_id == account_id,
        PaymentRow.paid_on.between(first, last),
        PaymentRow.amount > 0,
        PaymentRow.method.in_(methods),
        ~exists().where(ShareRow.payment_id == PaymentRow.id),
        ~exists().where(reversal.reverses_id == PaymentRow.id),
    )
    return session.execute(query.order_by(PaymentRow.paid_on, PaymentRow.id)).all()


def mapping(session: Session, account_id: str, signature: str) -> BankMappingRow | None:
    return session.scalar(select(BankMappingRow).filter_by(account_id=account_id, signature=signature))


def forget_mappings(session: Session, account_id: str) -> None:
    session.execute(delete(BankMappingRow).filter_by(account_id=account_id))


def has_mappings(session: Session, account_id: str) -> bool:
    return bool(session.scalar(select(exists().where(BankMappingRow.account_id == account_id))))


def forget_uploads(session: Session, account_id: str, before: datetime, keep: int) -> None:
    theirs = BankUploadRow.account_id == account_id
    kept = select(BankUploadRow.id).where(theirs, BankUploadRow.created_at >= before)
    kept = kept.order_by(BankUploadRow.id.desc()).limit(keep)
    session.execute(delete(BankUploadRow).where(theirs, BankUploadRow.id.not_in(kept)))
