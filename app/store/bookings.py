"""Talent, bookings and payouts."""

from collections.abc import Collection, Sequence
from decimal import Decimal
from typing import NamedTuple

from sqlalchemy import ColumnElement, func, select
from sqlalchemy.orm import Session

from app.domain.commission import USUAL_PERCENT
from app.store.tables import ClientRow, InvoiceRow
from app.store.tables.bookings import AgencyRow, BookingRow, PayoutRow, TalentRow
from app.store.tables.corrections import CreditNoteRow


class Booked(NamedTuple):
    row: BookingRow
    talent: TalentRow
    client: str
    invoice_number: str | None
    voided: bool

    @property
    def id(self) -> str:
        return self.row.id

    def commission(self, usual: Decimal) -> Decimal:
        frozen = self.row.billed_commission if self.row.billed_in_id else None
        stated = (frozen, self.row.booking.commission, self.talent.commission)
        return next((percent for percent in stated if percent is not None), usual)


def usual_commission(session: Session, account_id: str) -> Decimal:
    row = session.get(AgencyRow, account_id)
    return row.commission if row else USUAL_PERCENT


def talent(session: Session, account_id: str, **having: str) -> Sequence[TalentRow]:
    query = select(TalentRow).filter_by(account_id=account_id, **having)
    return session.scalars(query.order_by(TalentRow.name_key)).all()


def among(session: Session, account_id: str, ids: Collection[str]) -> list[Booked]:
    return _booked(session, account_id, BookingRow.id.in_(ids))


def billed_in(session: Session, account_id: str, invoice_id: str) -> list[Booked]:
    return _booked(session, account_id, BookingRow.billed_in_id == invoice_id)


def of_talent(session: Session, account_id: str, talent_id: str, size: int | None = None) -> list[Booked]:
    return _booked(session, account_id, BookingRow.talent_id == talent_id, size=size)


def page(session: Session, account_id: str, billed: bool | None, before: str | None, size: int) -> list[Booked]:
    conditions = [BookingRow.id < before] if before else []
    if billed is not None:
        conditions.append(BookingRow.billed_in_id.is_not(None) if billed else BookingRow.billed_in_id.is_(None))
    return _booked(session, account_id, *conditions, size=size)


def issued_for(
    session: Session, account_id: str, talent_id: str
) -> tuple[Sequence[InvoiceRow], Sequence[CreditNoteRow]]:
    """The standing invoices that bill this talent, and their credit notes."""
    ids = select(BookingRow.billed_in_id).filter_by(account_id=account_id, talent_id=talent_id)
    standing = InvoiceRow.id.in_(ids), InvoiceRow.number.is_not(None), InvoiceRow.voided_at.is_(None)
    notes = select(CreditNoteRow).where(CreditNoteRow.invoice_id.in_(ids)).order_by(CreditNoteRow.sequence)
    return session.scalars(select(InvoiceRow).where(*standing)).all(), session.scalars(notes).all()


def payouts(session: Session, account_id: str, talent_id: str) -> Sequence[PayoutRow]:
    query = select(PayoutRow).filter_by(account_id=account_id, talent_id=talent_id)
    return session.scalars(query.order_by(PayoutRow.id.desc())).all()


def _booked(session: Session, account_id: str, *where: ColumnElement[bool], size: int | None = None) -> list[Booked]:
    """The newest first."""
    client = func.coalesce(ClientRow.name, BookingRow.client_name)
    query = (
        select(BookingRow, TalentRow, client, InvoiceRow.number, InvoiceRow.voided_at.is_not(None))
        .join(TalentRow, TalentRow.id == BookingRow.talent_id)
        .outerjoin(ClientRow, ClientRow.id == BookingRow.client_id)
        .outerjoin(InvoiceRow, InvoiceRow.id == BookingRow.billed_in_id)
        .where(BookingRow.account_id == account_id, *where)
    )
    return [Booked(*found) for found in session.execute(query.order_by(BookingRow.id.desc()).limit(size))]
