"""Recurring invoices, and the periods that each has billed."""

from datetime import date

from sqlalchemy import ForeignKey, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column

from app.domain.invoice import Draft
from app.domain.schedule import Schedule
from app.store.columns import AccountId, Base, Document, Id


class RecurrenceRow(Base):
    __tablename__ = "recurrences"

    id: Mapped[Id]
    account_id: Mapped[AccountId] = mapped_column(index=True)
    author_id: Mapped[str | None] = mapped_column(ForeignKey("users.id", ondelete="SET NULL"), index=True)
    """Who last changed it. Its mail goes in their name."""
    client_id: Mapped[str | None] = mapped_column(ForeignKey("clients.id", ondelete="SET NULL"), index=True)
    content: Mapped[Draft] = mapped_column(Document(Draft))
    """Details that were the saved client's are blank, so that each run takes those of its day."""
    usual_instructions: Mapped[bool]
    usual_footer: Mapped[bool]
    with_pay_link: Mapped[bool] = mapped_column(default=True)
    schedule: Mapped[Schedule] = mapped_column(Document(Schedule))
    sends: Mapped[bool]
    state: Mapped[str]
    cause: Mapped[str] = mapped_column(default="")
    since: Mapped[date]
    """Every date before this one has been billed or skipped."""
    next_on: Mapped[date | None] = mapped_column(index=True)
    """None while it is paused by hand, and once it has ended."""
    made: Mapped[int]


class RunRow(Base):
    """It outlives its draft, so that deleting the draft does not bill the period again."""

    __tablename__ = "recurrence_runs"
    __table_args__ = (UniqueConstraint("recurrence_id", "period_on"),)

    id: Mapped[Id]
    account_id: Mapped[AccountId] = mapped_column(index=True)
    recurrence_id: Mapped[str] = mapped_column(ForeignKey("recurrences.id", ondelete="CASCADE"))
    period_on: Mapped[date]
    invoice_id: Mapped[str | None] = mapped_column(ForeignKey("invoices.id", ondelete="SET NULL"), index=True)
    unsent_because: Mapped[str] = mapped_column(default="")
