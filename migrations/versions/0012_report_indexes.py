"""Indexes for reports."""

import sqlalchemy as sa
from alembic import op

revision = "0012"
down_revision = "0011"


def upgrade() -> None:
    identity = ["currency", "client_id", "id", "number"]
    standing = ["due_date", *identity, "voided_at", "total", "paid", "credited", "written_off"]
    dated, void = ["account_id", "invoice_date"], sa.text("voided_at IS NOT NULL")
    op.create_index(
        "ix_invoices_by_balance", "invoices", ["account_id", "balance", "invoice_date", *standing, "viewed_at"]
    )
    op.create_index("ix_invoices_by_date", "invoices", [*dated, *identity, "total"])
    op.create_index("ix_invoices_void", "invoices", [*dated, *standing], sqlite_where=void, postgresql_where=void)
    op.create_index(
        "ix_payments_by_date", "payments", ["account_id", "paid_on", "currency", "invoice_id", "amount", "reverses_id"]
    )
