"""Checkouts, card payments and Stripe's events."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"


def upgrade() -> None:
    op.create_table(
        "checkouts",
        *_owned(),
        _invoice(nullable=False, index=True),
        *_required(sa.Boolean(), "is_link", "live"),
        *_required(sa.Text(), "currency", "public_token", "stage", "problem"),
        sa.Column("amount", sa.BigInteger(), nullable=False),
        sa.Column("stripe_id", sa.Text(), unique=True),
        sa.Column("url", sa.Text()),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.Index("ix_checkouts_account_id_stage", "account_id", "stage"),
    )
    op.create_table(
        "card_payments",
        *_owned(),
        _invoice(nullable=False, index=True),
        sa.Column("live", sa.Boolean(), nullable=False),
        sa.Column("session_id", sa.Text(), nullable=False, unique=True),
        sa.Column("payment_intent", sa.Text(), unique=True),
        sa.Column("units", sa.BigInteger(), nullable=False),
        *_required(sa.Text(), "currency", "outcome"),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.Index("ix_card_payments_account_id_outcome", "account_id", "outcome"),
    )
    op.create_table(
        "card_returns",
        *_owned(),
        _invoice(),
        sa.Column("payment_intent", sa.Text(), nullable=False, index=True),
        *_required(sa.Text(), "stripe_id", "currency", "status", "told"),
        *_required(sa.Boolean(), "is_dispute", "withdrawn"),
        *_required(sa.BigInteger(), "units", "booked"),
        sa.Column("stated_at", sa.DateTime(), nullable=False),
        sa.UniqueConstraint("account_id", "stripe_id"),
        sa.Index("ix_card_returns_invoice_id_stated_at", "invoice_id", "stated_at"),
    )
    op.create_table(
        "stripe_events",
        sa.Column("id", sa.Text(), primary_key=True),
        sa.Column("type", sa.Text(), nullable=False),
        sa.Column("received_at", sa.DateTime(), nullable=False, index=True),
    )
    op.create_table(
        "stripe_watches",
        *_owned(),
        sa.Column("live", sa.Boolean(), nullable=False),
        sa.Column("read_to", sa.DateTime(), nullable=False),
        sa.Column("due_at", sa.DateTime(), index=True),
        sa.UniqueConstraint("stripe_account", "live", "account_id"),
        sa.Index("ix_stripe_watches_account_id", "account_id"),
    )


def _owned() -> list[sa.Column[Any]]:
    return [
        sa.Column("id", sa.String(32), primary_key=True),
        sa.Column("account_id", sa.String(32), sa.ForeignKey("accounts.id", ondelete="CASCADE"), nullable=False),
        sa.Column("stripe_account", sa.Text(), nullable=False),
    ]


def _invoice(**options: Any) -> sa.Column[str]:
    return sa.Column("invoice_id", sa.String(32), sa.ForeignKey("invoices.id", ondelete="CASCADE"), **options)


def _required(kind: sa.types.TypeEngine[Any], *names: str) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, nullable=False) for name in names]
