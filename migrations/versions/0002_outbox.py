"""The outbox, voiding, verified addresses and subscribed plans."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.add_column("accounts", sa.Column("subscribed_plan", sa.Text()))
    op.add_column("users", sa.Column("verified_at", sa.DateTime()))
    op.add_column("invoices", sa.Column("with_pay_link", sa.Boolean(), nullable=False, server_default=sa.true()))
    op.add_column("invoices", sa.Column("void_reason", sa.Text(), nullable=False, server_default=""))
    op.add_column("invoices", sa.Column("voided_at", sa.DateTime()))
    op.create_table(
        "outbox",
        sa.Column("id", sa.String(32), primary_key=True),
        sa.Column("account_id", sa.String(32), sa.ForeignKey("accounts.id", ondelete="CASCADE"), index=True),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("subject_id", sa.Text(), nullable=False),
        sa.Column("attempts", sa.BigInteger(), nullable=False),
        sa.Column("due_at", sa.DateTime(), index=True),
        sa.Column("last_error", sa.Text(), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
    )
    op.create_table(
        "routines",
        sa.Column("name", sa.Text(), primary_key=True),
        sa.Column("due_at", sa.DateTime(), nullable=False),
    )
