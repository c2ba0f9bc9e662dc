"""Saved items and templates."""

import sqlalchemy as sa
from alembic import op

revision = "0024"
down_revision = "0023"


def upgrade() -> None:
    op.create_table(
        "items",
        sa.Column("id", sa.String(32), primary_key=True),
        sa.Column("account_id", sa.String(32), sa.ForeignKey("accounts.id", ondelete="CASCADE"), nullable=False),
        sa.Column("item", sa.Text, nullable=False),
    )
    op.create_index("ix_items_account_id", "items", ["account_id"])
    op.create_table(
        "invoice_templates",
        sa.Column("id", sa.String(32), primary_key=True),
        sa.Column("account_id", sa.String(32), sa.ForeignKey("accounts.id", ondelete="CASCADE"), nullable=False),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("client_id", sa.String(32), sa.ForeignKey("clients.id", ondelete="SET NULL")),
        sa.Column("draft", sa.Text, nullable=False),
        sa.Column("with_pay_link", sa.Boolean, nullable=False),
    )
    op.create_index("ix_invoice_templates_account_id", "invoice_templates", ["account_id"])
    op.create_index("ix_invoice_templates_client_id", "invoice_templates", ["client_id"])
