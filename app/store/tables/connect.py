"""Sellers' Stripe accounts."""

from datetime import datetime

from sqlalchemy import Index, text
from sqlalchemy.orm import Mapped, mapped_column

from app.store.columns import AccountId, Base, Id


def _at_most_one(name: str, column: str, where: str) -> Index:
    return Index(name, column, unique=True, sqlite_where=text(where), postgresql_where=text(where))


class ConnectionRow(Base):
    """Kept after it ends, as money may still move on the Stripe account."""

    __tablename__ = "stripe_connections"
    __table_args__ = (
        _at_most_one("uq_stripe_connections_current", "account_id", "ended_at IS NULL"),
        _at_most_one("uq_stripe_connections_own", "is_own", "is_own AND ended_at IS NULL"),
    )

    id: Mapped[Id]
    account_id: Mapped[AccountId] = mapped_column(index=True)
    stripe_account: Mapped[str | None] = mapped_column(unique=True)
    """None on the host's own key, and until Stripe has said which account it made."""
    is_own: Mapped[bool] = mapped_column(default=False)
    live: Mapped[bool]
    api: Mapped[str] = mapped_column(default="v2")
    """Which of Stripe's two APIs made the account. Its onboarding links come from the same."""
    country: Mapped[str] = mapped_column(default="")
    email: Mapped[str] = mapped_column(default="")
    """With `country`, what Stripe was first asked for. A repeat has to ask for the same."""
    standing: Mapped[str]
    can_charge: Mapped[bool] = mapped_column(default=False)
    currency: Mapped[str] = mapped_column(default="")
    created_at: Mapped[datetime]
    checked_at: Mapped[datetime]
    ended_at: Mapped[datetime | None]
