"""An agency's talent, their bookings, and what was paid out to them."""

from datetime import date, datetime
from decimal import Decimal

from sqlalchemy import ForeignKey, Index, String, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column

from app.domain.booking import Booking
from app.store.columns import AccountId, Base, Document, Id


class AgencyRow(Base):
    """Absent until the account changes its commission."""

    __tablename__ = "agencies"

    account_id: Mapped[AccountId] = mapped_column(primary_key=True)
    commission: Mapped[Decimal] = mapped_column(Document(Decimal))


class TalentRow(Base):
    __tablename__ = "talent"
    __table_args__ = (UniqueConstraint("account_id", "name_key"),)

    id: Mapped[Id]
    account_id: Mapped[AccountId]
    name: Mapped[str]
    name_key: Mapped[str]
    commission: Mapped[Decimal | None] = mapped_column(Document(Decimal))


class BookingRow(Base):
    __tablename__ = "bookings"
    __table_args__ = (Index(None, "account_id", "id"),)

    id: Mapped[Id]
    account_id: Mapped[AccountId]
    talent_id: Mapped[str] = mapped_column(ForeignKey("talent.id", ondelete="CASCADE"), index=True)
    client_id: Mapped[str | None] = mapped_column(ForeignKey("clients.id", ondelete="SET NULL"), index=True)
    client_name: Mapped[str]
    """Stands in for a client who has been deleted."""
    booking: Mapped[Booking] = mapped_column(Document(Booking))
    billed_in_id: Mapped[str | None] = mapped_column(ForeignKey("invoices.id", ondelete="SET NULL"), index=True)
    billed_commission: Mapped[Decimal | None] = mapped_column(Document(Decimal))
    """Frozen when it is billed. It means nothing once the booking is free again."""


class PayoutRow(Base):
    """Never changed or erased: a reversal is a second row, with the opposite amount."""

    __tablename__ = "payouts"

    id: Mapped[Id]
    account_id: Mapped[AccountId] = mapped_column(index=True)
    talent_id: Mapped[str] = mapped_column(ForeignKey("talent.id", ondelete="CASCADE"), index=True)
    amount: Mapped[int]
    currency: Mapped[str] = mapped_column(String(3))
    paid_on: Mapped[date]
    note: Mapped[str]
    reverses_id: Mapped[str | None] = mapped_column(ForeignKey("payouts.id", ondelete="CASCADE"), unique=True)
    created_at: Mapped[datetime]
