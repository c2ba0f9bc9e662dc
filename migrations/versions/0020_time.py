"""Engagements and time entries."""

import sqlalchemy as sa
from alembic import op

revision = "0020"
down_revision = "0019"


def _link(name: str, table: str, ondelete: str = "CASCADE", **more: bool) -> sa.Column[str]:
    options = {"nullable": ondelete == "SET NULL", "index": True} | more
    return sa.Column(name, sa.String(32), sa.ForeignKey(f"{table}.id", ondelete=ondelete), **options)  # type: ignore[arg-type]


def upgrade() -> None:
    op.create_table(
        "engagements",
        sa.Column("id", sa.String(32), primary_key=True),
        _link("account_id", "accounts"),
        _link("client_id", "clients"),
        sa.Column("agreement", sa.Text, nullable=False),
        sa.Column("closes_on", sa.Date, index=True),
        sa.Column("notice", sa.Text, nullable=False),
    )
    op.create_table(
        "time_imports",
        sa.Column("id", sa.String(32), primary_key=True),
        _link("account_id", "accounts"),
        sa.Column("filename", sa.Text, nullable=False),
        sa.Column("imported", sa.BigInteger, nullable=False),
        sa.Column("duplicates", sa.BigInteger, nullable=False),
        sa.Column("unreadable", sa.JSON, nullable=False),
        sa.Column("warnings", sa.JSON, nullable=False),
        sa.Column("created_at", sa.DateTime, nullable=False),
    )
    op.create_table(
        "time_marks",
        _link("account_id", "accounts", primary_key=True, index=False),
        sa.Column("mark", sa.String(64), primary_key=True),
        _link("import_id", "time_imports"),
    )
    op.create_table(
        "time_entries",
        sa.Column("id", sa.String(32), primary_key=True),
        _link("account_id", "accounts", index=False),
        _link("engagement_id", "engagements", "SET NULL"),
        _link("import_id", "time_imports", nullable=True),
        _link("billed_in_id", "invoices", "SET NULL"),
        sa.Column("worked_on", sa.Date, nullable=False),
        sa.Column("milliseconds", sa.BigInteger, nullable=False),
        *(sa.Column(name, sa.Text, nullable=False) for name in ("description", "client_name", "project", "person")),
        sa.Column("billable", sa.Boolean, nullable=False),
        sa.Column("invoiced_elsewhere", sa.Boolean, nullable=False),
        sa.Column("rate", sa.Text),
        sa.Column("mark", sa.Text, nullable=False),
        sa.Column("started", sa.Text, nullable=False),
        sa.Index("ix_time_entries_account_id_worked_on_id", "account_id", "worked_on", "id"),
    )
    op.create_table(
        "engagement_fees",
        _link("engagement_id", "engagements", primary_key=True, index=False),
        sa.Column("month", sa.Date, primary_key=True),
        _link("account_id", "accounts"),
        _link("billed_in_id", "invoices", "SET NULL"),
    )
