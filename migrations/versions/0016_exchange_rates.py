"""Published exchange rates, and the rate of each invoice."""

import sqlalchemy as sa
from alembic import op

revision = "0016"
down_revision = "0015"


def upgrade() -> None:
    op.create_table(
        "published_rates",
        sa.Column("currency", sa.String(3), primary_key=True),
        sa.Column("day", sa.Date(), primary_key=True),
        sa.Column("per_euro", sa.Text(), nullable=False),
    )
    op.create_table(
        "invoice_rates",
        sa.Column("invoice_id", sa.String(32), sa.ForeignKey("invoices.id", ondelete="CASCADE"), primary_key=True),
        sa.Column("home_currency", sa.String(3), primary_key=True),
        sa.Column("account_id", sa.String(32), sa.ForeignKey("accounts.id", ondelete="CASCADE"), nullable=False),
        sa.Column("currency", sa.String(3), nullable=False),
        sa.Column("rate", sa.Text(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("dated", sa.Date(), nullable=False),
        sa.Column("noted_at", sa.DateTime(), nullable=False),
    )
    op.create_index(
        "ix_invoice_rates_account_id_currency_noted_at", "invoice_rates", ["account_id", "currency", "noted_at"]
    )
