"""Engagements, the time worked on them, and the fees that they have billed."""

from datetime import date, datetime
from decimal import Decimal
from fractions import Fraction
from typing import Annotated

from sqlalchemy import JSON, ForeignKey, Index, String
from sqlalchemy.orm import Mapped, mapped_column

from app.domain.engagement import Agreement
from app.store.columns import AccountId, Base, Document, Id

# Whole in milliseconds are both 0:00:01 and 1.333 hours, and SQL adds integers exactly.
MS_AN_HOUR = 3_600_000

BilledIn = Annotated[str | None, mapped_column(ForeignKey("invoices.id", ondelete="SET NULL"), index=True)]


class EngagementRow(Base):
    __tablename__ = "engagements"

    id: Mapped[Id]
    account_id: Mapped[AccountId] = mapped_column(index=True)
    client_id: Mapped[str] = mapped_column(ForeignKey("clients.id", ondelete="CASCADE"), index=True)
    agreement: Mapped[Agreement] = mapped_column(Document(Agreement))
    closes_on: Mapped[date | None] = mapped_column(index=True)
    """The first day of the month, on which the one before is drafted."""
    notice: Mapped[str] = mapped_column(default="")
    """Why the last close of the month made no draft."""


class TimeImportRow(Base):
    __tablename__ = "time_imports"

    id: Mapped[Id]
    account_id: Mapped[AccountId] = mapped_column(index=True)
    filename: Mapped[str]
    imported: Mapped[int]
    duplicates: Mapped[int]
    unreadable: Mapped[list[list[str]]] = mapped_column(JSON)
    warnings: Mapped[list[str]] = mapped_column(JSON)
    created_at: Mapped[datetime]


class TimeMarkRow(Base):
    """A row that was imported. It outlives its entry, so that a deleted one does not come back with the next file."""

    __tablename__ = "time_marks"

    account_id: Mapped[AccountId] = mapped_column(primary_key=True)
    mark: Mapped[str] = mapped_column(String(64), primary_key=True)
    """It starts with the day worked, so a range of days is a range of marks."""
    import_id: Mapped[str] = mapped_column(ForeignKey("time_imports.id", ondelete="CASCADE"), index=True)


class TimeEntryRow(Base):
    __tablename__ = "time_entries"
    __table_args__ = (Index(None, "account_id", "worked_on", "id"),)

    id: Mapped[Id]
    account_id: Mapped[AccountId]
    engagement_id: Mapped[str | None] = mapped_column(ForeignKey("engagements.id", ondelete="SET NULL"), index=True)
    import_id: Mapped[str | None] = mapped_column(ForeignKey("time_imports.id", ondelete="CASCADE"), index=True)
    billed_in_id: Mapped[BilledIn]
    worked_on: Mapped[date]
    milliseconds: Mapped[int]
    description: Mapped[str]
    client_name: Mapped[str]
    """As typed or imported. It names the time while that has no engagement."""
    project: Mapped[str]
    person: Mapped[str]
    billable: Mapped[bool]
    invoiced_elsewhere: Mapped[bool] = mapped_column(default=False)
    rate: Mapped[Decimal | None] = mapped_column(Document(Decimal))
    mark: Mapped[str] = mapped_column(default="")
    started: Mapped[str] = mapped_column(default="")

    @property
    def hours(self) -> Fraction:
        return Fraction(self.milliseconds, MS_AN_HOUR)


class FeeRow(Base):
    """A fixed fee, or one month of a retainer."""

    __tablename__ = "engagement_fees"

    engagement_id: Mapped[str] = mapped_column(ForeignKey("engagements.id", ondelete="CASCADE"), primary_key=True)
    month: Mapped[date] = mapped_column(primary_key=True)
    account_id: Mapped[AccountId] = mapped_column(index=True)
    billed_in_id: Mapped[BilledIn]
