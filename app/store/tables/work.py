"""What keeps work from being lost or done twice."""

from datetime import datetime

from sqlalchemy import ForeignKey, Index
from sqlalchemy.orm import Mapped, mapped_column

from app.store.columns import AccountId, Base, Id


class IdempotencyRow(Base):
    __tablename__ = "idempotency_keys"
    __table_args__ = (Index(None, "account_id", "created_at"),)

    account_id: Mapped[AccountId] = mapped_column(primary_key=True)
    key: Mapped[str] = mapped_column(primary_key=True)
    fingerprint: Mapped[str]
    status: Mapped[int]
    body: Mapped[str]
    created_at: Mapped[datetime]


class OutboxRow(Base):
    """Work that must follow a commit. It is written in that transaction, and deleted when it is done."""

    __tablename__ = "outbox"

    id: Mapped[Id]
    account_id: Mapped[str | None] = mapped_column(ForeignKey("accounts.id", ondelete="CASCADE"), index=True)
    kind: Mapped[str]
    subject_id: Mapped[str]
    attempts: Mapped[int] = mapped_column(default=0)
    due_at: Mapped[datetime | None] = mapped_column(index=True)
    """A claim moves this on, so a dead worker's task comes due again. None once it is given up."""
    last_error: Mapped[str] = mapped_column(default="")
    created_at: Mapped[datetime]


class RoutineRow(Base):
    """When a periodic job is next due. The worker that moves the time on runs it."""

    __tablename__ = "routines"

    name: Mapped[str] = mapped_column(primary_key=True)
    due_at: Mapped[datetime]
