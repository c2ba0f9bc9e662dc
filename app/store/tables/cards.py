"""Checkouts, card payments and Stripe's events. An empty `stripe_account` is the key's own."""

from datetime import datetime
from enum import StrEnum

from sqlalchemy import ForeignKey, Index, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column

from app.store.columns import AccountId, Base, Id


class Stage(StrEnum):
    MAKING = "making"
    """Asked for, with no answer yet. Nobody has its address."""
    OPEN = "open"
    CLOSING = "closing"
    """Out of date, but Stripe may still take money for it."""
    CLOSED = "closed"
    REFUSED = "refused"


class Outcome(StrEnum):
    PROCESSING = "processing"
    FAILED = "failed"
    PAID = "paid"
    MISMATCHED = "mismatched"
    """Paid, but not the amount or currency that we asked for."""


class CheckoutRow(Base):
    """A Checkout Session or Payment Link for one balance. Its id is the idempotency key of its making."""

    __tablename__ = "checkouts"
    __table_args__ = (Index(None, "account_id", "stage"),)

    id: Mapped[Id]
    account_id: Mapped[AccountId]
    invoice_id: Mapped[str] = mapped_column(ForeignKey("invoices.id", ondelete="CASCADE"), index=True)
    is_link: Mapped[bool]
    stripe_account: Mapped[str]
    live: Mapped[bool]
    amount: Mapped[int]
    currency: Mapped[str]
    public_token: Mapped[str]
    stage: Mapped[str]
    stripe_id: Mapped[str | None] = mapped_column(unique=True)
    url: Mapped[str | None]
    problem: Mapped[str] = mapped_column(default="")
    created_at: Mapped[datetime]


class CardPaymentRow(Base):
    """A session that a client completed."""

    __tablename__ = "card_payments"
    __table_args__ = (Index(None, "account_id", "outcome"),)

    id: Mapped[Id]
    account_id: Mapped[AccountId]
    invoice_id: Mapped[str] = mapped_column(ForeignKey("invoices.id", ondelete="CASCADE"), index=True)
    stripe_account: Mapped[str]
    live: Mapped[bool]
    session_id: Mapped[str] = mapped_column(unique=True)
    payment_intent: Mapped[str | None] = mapped_column(unique=True)
    units: Mapped[int]
    """As Stripe counts the currency."""
    currency: Mapped[str]
    outcome: Mapped[str]
    created_at: Mapped[datetime]


class CardReturnRow(Base):
    """A refund or a dispute. It waits here, with no invoice, if it comes before its payment."""

    __tablename__ = "card_returns"
    __table_args__ = (UniqueConstraint("account_id", "stripe_id"), Index(None, "invoice_id", "stated_at"))

    id: Mapped[Id]
    account_id: Mapped[AccountId]
    invoice_id: Mapped[str | None] = mapped_column(ForeignKey("invoices.id", ondelete="CASCADE"))
    stripe_account: Mapped[str]
    stripe_id: Mapped[str]
    payment_intent: Mapped[str] = mapped_column(index=True)
    is_dispute: Mapped[bool]
    units: Mapped[int]
    currency: Mapped[str]
    status: Mapped[str]
    withdrawn: Mapped[bool]
    """Whether the money is out of the seller's hands."""
    stated_at: Mapped[datetime]
    booked: Mapped[int] = mapped_column(default=0)
    """How much of it the ledger shows as gone."""
    told: Mapped[str] = mapped_column(default="")
    """The heading of the last alert to the seller."""


class StripeEventRow(Base):
    """That an event was handled. Its body, with the client's details, is not kept."""

    __tablename__ = "stripe_events"

    id: Mapped[str] = mapped_column(primary_key=True)
    type: Mapped[str]
    received_at: Mapped[datetime] = mapped_column(index=True)


class WatchRow(Base):
    """A Stripe account on which a seller has offered checkouts, and how far its events have been read."""

    __tablename__ = "stripe_watches"
    __table_args__ = (UniqueConstraint("stripe_account", "live", "account_id"),)

    id: Mapped[Id]
    account_id: Mapped[AccountId] = mapped_column(index=True)
    stripe_account: Mapped[str]
    live: Mapped[bool]
    read_to: Mapped[datetime]
    due_at: Mapped[datetime | None] = mapped_column(index=True)
