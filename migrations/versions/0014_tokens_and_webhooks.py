"""Names and scopes of API tokens, and outgoing webhooks."""

import sqlalchemy as sa
from alembic import op

revision = "0014"
down_revision = "0013"


def upgrade() -> None:
    op.add_column("credentials", sa.Column("name", sa.Text, nullable=False, server_default=""))
    op.add_column("credentials", sa.Column("read_only", sa.Boolean, nullable=False, server_default=sa.false()))
    op.add_column("credentials", sa.Column("last_used_at", sa.DateTime))
    op.create_table(
        "webhook_endpoints",
        sa.Column("id", sa.String(32), primary_key=True),
        sa.Column("account_id", sa.String(32), _owned_by("accounts"), nullable=False, index=True),
        sa.Column("url", sa.Text, nullable=False),
        sa.Column("events", sa.JSON, nullable=False),
        sa.Column("sealed_secret", sa.Text, nullable=False),
        sa.Column("overdue_since", sa.DateTime),
        sa.Column("resting_until", sa.DateTime),
        sa.Column("created_at", sa.DateTime, nullable=False),
    )
    op.create_table(
        "webhook_deliveries",
        sa.Column("id", sa.String(32), primary_key=True),
        sa.Column("account_id", sa.String(32), _owned_by("accounts"), nullable=False, index=True),
        sa.Column("endpoint_id", sa.String(32), _owned_by("webhook_endpoints"), nullable=False),
        sa.Column("message_id", sa.Text, nullable=False),
        sa.Column("event", sa.Text, nullable=False),
        sa.Column("invoice_number", sa.Text, nullable=False),
        sa.Column("payload", sa.Text, nullable=False),
        sa.Column("state", sa.Text, nullable=False),
        sa.Column("attempts", sa.BigInteger, nullable=False),
        sa.Column("result", sa.Text, nullable=False),
        sa.Column("next_attempt_at", sa.DateTime),
        sa.Column("created_at", sa.DateTime, nullable=False, index=True),
    )
    op.create_index("ix_webhook_deliveries_endpoint_id_id", "webhook_deliveries", ["endpoint_id", "id"])
    op.create_table(
        "webhook_overdue_notices",
        sa.Column("endpoint_id", sa.String(32), _owned_by("webhook_endpoints"), primary_key=True),
        sa.Column("invoice_id", sa.String(32), _owned_by("invoices"), primary_key=True, index=True),
    )


def _owned_by(table: str) -> sa.ForeignKey:
    return sa.ForeignKey(f"{table}.id", ondelete="CASCADE")
