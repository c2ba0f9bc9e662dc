"""Indexes for search, and for the end of the audit trail."""

import sqlalchemy as sa
from alembic import op

revision = "0026"
down_revision = "0025"


def upgrade() -> None:
    searched = "account_id id archived_at invoice_date currency number voided_at total balance search_text".split()
    worded = sa.text("search_text != ''")
    op.create_index("ix_invoices_searched", "invoices", searched, sqlite_where=worded, postgresql_where=sa.false())
    op.create_index("ix_audit_entries_account_id_id", "audit_entries", ["account_id", "id"])
