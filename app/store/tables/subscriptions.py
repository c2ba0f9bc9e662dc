"""Subscriptions to a plan. Stripe's test and live modes share nothing, so each has rows of its own."""

from datetime import datetime

from sqlalchemy.orm import Mapped, mapped_column

from app.domain.subscription import Subscription
from app.store.columns import AccountId, Base, Document


class CatalogueRow(Base):
    """What `stripe setup` made. Without this row, a Stripe key sells no plans."""

    __tablename__ = "plan_catalogues"

    live: Mapped[bool] = mapped_column(primary_key=True)
    on_sale: Mapped[bool]
    portal_id: Mapped[str | None]
    set_up_at: Mapped[datetime]


class SubscriberRow(Base):
    """An account as a customer of the host."""

    __tablename__ = "subscribers"

    account_id: Mapped[AccountId] = mapped_column(primary_key=True)
    live: Mapped[bool] = mapped_column(primary_key=True)
    customer_id: Mapped[str] = mapped_column(index=True)
    subscription: Mapped[Subscription | None] = mapped_column(Document(Subscription))
    paid_plan: Mapped[str | None]
    version: Mapped[int] = mapped_column(default=0)
    """Counts the answers stored from Stripe. One that was asked for before the last was stored may be stale."""
    checkout_id: Mapped[str | None]
    """The only checkout whose address has been given out and that may still be open."""
    checkout_at: Mapped[datetime | None]
    check_at: Mapped[datetime] = mapped_column(index=True)
    """When to ask Stripe again, should no event come."""
