"""Sellers' Stripe accounts."""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    op.create_table(
        "stripe_connections",
        sa.Column("id", sa.String(32), primary_key=True),
        sa.Column(
            "account_id", sa.String(32), sa.ForeignKey("accounts.id", ondelete="CASCADE"), nullable=False, index=True
        ),
        sa.Column("stripe_account", sa.Text(), unique=True),
        sa.Column("is_own", sa.Boolean(), nullable=False),
        sa.Column("live", sa.Boolean(), nullable=False),
        sa.Column("api", sa.Text(), nullable=False),
        sa.Column("country", sa.Text(), nullable=False),
        sa.Column("email", sa.Text(), nullable=False),
        sa.Column("standing", sa.Text(), nullable=False),
        sa.Column("can_charge", sa.Boolean(), nullable=False),
        sa.Column("currency", sa.Text(), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.Column("checked_at", sa.DateTime(), nullable=False),
        sa.Column("ended_at", sa.DateTime()),
    )
    for name, column, where in (
        ("uq_stripe_connections_current", "account_id", sa.text("ended_at IS NULL")),
        ("uq_stripe_connections_own", "is_own", sa.text("is_own AND ended_at IS NULL")),
    ):
        op.create_index(name, "stripe_connections", [column], unique=True, sqlite_where=where, postgresql_where=where)
