"""Clients' credit, the transfers that use it, write-offs and redrafts."""

from collections.abc import Sequence

from sqlalchemy import case, select
from sqlalchemy.orm import Session, defer

from app.store.tables import InvoiceRow, PaymentRow
from app.store.tables.corrections import WriteOffRow
from app.store.tables.redrafts import RedraftRow

# `Standing.overpaid` in SQL.
_EXCESS = case((InvoiceRow.voided_at.is_not(None), InvoiceRow.paid), else_=-InvoiceRow.balance)


def overpaid(session: Session, account_id: str, client_id: str) -> Sequence[InvoiceRow]:
    """Oldest first."""
    query = select(InvoiceRow).filter_by(account_id=account_id, client_id=client_id).options(defer(InvoiceRow.issued))
    return session.scalars(query.where(InvoiceRow.number.is_not(None), _EXCESS > 0).order_by(InvoiceRow.id)).all()


def other_halves(session: Session, account_id: str, invoice_id: str) -> list[tuple[PaymentRow, InvoiceRow]]:
    """What this invoice's transfers, and their reversals, booked on other invoices."""
    own = select(PaymentRow.transfer_id).filter_by(account_id=account_id, invoice_id=invoice_id).correlate(None)
    query = select(PaymentRow, InvoiceRow).join(InvoiceRow).options(defer(InvoiceRow.issued))
    query = query.where(PaymentRow.transfer_id.in_(own), PaymentRow.invoice_id != invoice_id)
    return [(half, invoice) for half, invoice in session.execute(query.order_by(PaymentRow.id))]


def write_offs(session: Session, account_id: str, invoice_id: str) -> Sequence[WriteOffRow]:
    query = select(WriteOffRow).filter_by(account_id=account_id, invoice_id=invoice_id)
    return session.scalars(query.order_by(WriteOffRow.id)).all()


def redraft(session: Session, account_id: str, **matching: str) -> RedraftRow | None:
    return session.scalar(select(RedraftRow).filter_by(account_id=account_id, **matching))
