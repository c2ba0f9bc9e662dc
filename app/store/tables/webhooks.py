"""Where an account's events are announced, and what came of each announcement."""

from datetime import datetime

from sqlalchemy import JSON, ForeignKey, Index
from sqlalchemy.orm import Mapped, mapped_column

from app.store.columns import AccountId, Base, Id


class EndpointRow(Base):
    __tablename__ = "webhook_endpoints"

    id: Mapped[Id]
    account_id: Mapped[AccountId] = mapped_column(index=True)
    url: Mapped[str]
    events: Mapped[list[str]] = mapped_column(JSON)
    sealed_secret: Mapped[str]
    overdue_since: Mapped[datetime | None]
    """When it asked for overdue invoices. Those overdue by then are not news."""
    resting_until: Mapped[datetime | None]
    """It was slow, so others go first."""
    created_at: Mapped[datetime]


class DeliveryRow(Base):
    __tablename__ = "webhook_deliveries"
    __table_args__ = (Index(None, "endpoint_id", "id"),)

    id: Mapped[Id]
    account_id: Mapped[AccountId] = mapped_column(index=True)
    endpoint_id: Mapped[str] = mapped_column(ForeignKey("webhook_endpoints.id", ondelete="CASCADE"))
    message_id: Mapped[str]
    """The `webhook-id` header. Retries and resends keep it."""
    event: Mapped[str]
    invoice_number: Mapped[str]
    payload: Mapped[str]
    state: Mapped[str]
    attempts: Mapped[int]
    result: Mapped[str]
    next_attempt_at: Mapped[datetime | None]
    created_at: Mapped[datetime] = mapped_column(index=True)


class OverdueNoticeRow(Base):
    """This endpoint has been told that this invoice is overdue. It outlives the delivery log."""

    __tablename__ = "webhook_overdue_notices"

    endpoint_id: Mapped[str] = mapped_column(ForeignKey("webhook_endpoints.id", ondelete="CASCADE"), primary_key=True)
    invoice_id: Mapped[str] = mapped_column(ForeignKey("invoices.id", ondelete="CASCADE"), primary_key=True, index=True)
