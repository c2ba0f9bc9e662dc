"""Reminders, each account's ladder, and the clients and invoices that are not being chased."""

from datetime import date, datetime

from sqlalchemy import ForeignKey, Index, UniqueConstraint, literal_column
from sqlalchemy.orm import Mapped, mapped_column

from app.domain.dunning import Ladder
from app.store.columns import AccountId, Base, Document, Id
from app.store.tables.books import InvoiceRow

# A literal, because a planner cannot match a bound value to a partial index.
OWING = InvoiceRow.balance > literal_column("0")
Index("ix_invoices_to_chase", InvoiceRow.account_id, InvoiceRow.due_date, sqlite_where=OWING, postgresql_where=OWING)


class ReminderRow(Base):
    """Its texts keep their placeholders, so no figure in them is ever stale."""

    __tablename__ = "reminders"
    __table_args__ = (
        UniqueConstraint("invoice_id", "stage"),
        Index(None, "account_id", "state"),
        Index(None, "account_id", "id"),
    )

    id: Mapped[Id]
    account_id: Mapped[AccountId]
    invoice_id: Mapped[str] = mapped_column(ForeignKey("invoices.id", ondelete="CASCADE"))
    stage: Mapped[str | None]
    """The key of its stage. None where the seller asked for it."""
    step: Mapped[str]
    name: Mapped[str]
    subject: Mapped[str]
    message: Mapped[str]
    recipient: Mapped[str] = mapped_column(default="")
    """Empty for the client's usual address."""
    days_overdue: Mapped[int]
    """On the day it was drafted."""
    balance: Mapped[int]
    """Never shown: it tells a payment from a reversal."""
    state: Mapped[str]
    cause: Mapped[str] = mapped_column(default="")
    automatic: Mapped[bool] = mapped_column(default=False)
    mail_id: Mapped[str | None] = mapped_column(ForeignKey("mails.id", ondelete="SET NULL"), index=True)
    created_at: Mapped[datetime]


class ReminderPolicyRow(Base):
    __tablename__ = "reminder_policies"

    account_id: Mapped[AccountId] = mapped_column(primary_key=True)
    ladder: Mapped[Ladder | None] = mapped_column(Document(Ladder))
    """None for the default."""
    automatic_after: Mapped[date | None]
    """Stages that fall due after this day go without approval. None while that is off."""


class ReminderPauseRow(Base):
    """Of an invoice or of a client."""

    __tablename__ = "reminder_pauses"

    id: Mapped[Id]
    account_id: Mapped[AccountId] = mapped_column(index=True)
    invoice_id: Mapped[str | None] = mapped_column(ForeignKey("invoices.id", ondelete="CASCADE"), unique=True)
    client_id: Mapped[str | None] = mapped_column(ForeignKey("clients.id", ondelete="CASCADE"), unique=True)
