"""Subscriptions to a plan."""

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    op.create_table(
        "plan_catalogues",
        sa.Column("live", sa.Boolean(), primary_key=True),
        sa.Column("on_sale", sa.Boolean(), nullable=False),
        sa.Column("portal_id", sa.Text()),
        sa.Column("set_up_at", sa.DateTime(), nullable=False),
    )
    op.create_table(
        "subscribers",
        sa.Column("account_id", sa.String(32), sa.ForeignKey("accounts.id", ondelete="CASCADE"), primary_key=True),
        sa.Column("live", sa.Boolean(), primary_key=True),
        sa.Column("customer_id", sa.Text(), nullable=False, index=True),
        sa.Column("subscription", sa.Text()),
        sa.Column("paid_plan", sa.Text()),
        sa.Column("version", sa.BigInteger(), nullable=False),
        sa.Column("checkout_id", sa.Text()),
        sa.Column("checkout_at", sa.DateTime()),
        sa.Column("check_at", sa.DateTime(), nullable=False, index=True),
    )
