"""Reminders and their ladder."""

import sqlalchemy as sa
from alembic import op

revision = "0010"
down_revision = "0009"


def upgrade() -> None:
    op.create_table(
        "reminders",
        sa.Column("id", sa.String(32), primary_key=True),
        sa.Column("account_id", sa.String(32), _part_of("accounts"), nullable=False),
        sa.Column("invoice_id", sa.String(32), _part_of("invoices"), nullable=False),
        sa.Column("stage", sa.Text()),
        *(
            sa.Column(name, sa.Text(), nullable=False)
            for name in ("step", "name", "subject", "message", "recipient", "state", "cause")
        ),
        sa.Column("days_overdue", sa.BigInteger(), nullable=False),
        sa.Column("balance", sa.BigInteger(), nullable=False),
        sa.Column("automatic", sa.Boolean(), nullable=False),
        sa.Column("mail_id", sa.String(32), sa.ForeignKey("mails.id", ondelete="SET NULL"), index=True),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.UniqueConstraint("invoice_id", "stage"),
    )
    op.create_index("ix_reminders_account_id_state", "reminders", ["account_id", "state"])
    op.create_index("ix_reminders_account_id_id", "reminders", ["account_id", "id"])
    op.create_table(
        "reminder_policies",
        sa.Column("account_id", sa.String(32), _part_of("accounts"), primary_key=True),
        sa.Column("ladder", sa.Text()),
        sa.Column("automatic_after", sa.Date()),
    )
    op.create_table(
        "reminder_pauses",
        sa.Column("id", sa.String(32), primary_key=True),
        sa.Column("account_id", sa.String(32), _part_of("accounts"), nullable=False, index=True),
        sa.Column("invoice_id", sa.String(32), _part_of("invoices"), unique=True),
        sa.Column("client_id", sa.String(32), _part_of("clients"), unique=True),
    )
    owing = sa.text("balance > 0")
    op.create_index(
        "ix_invoices_to_chase", "invoices", ["account_id", "due_date"], sqlite_where=owing, postgresql_where=owing
    )


def _part_of(table: str) -> sa.ForeignKey:
    return sa.ForeignKey(f"{table}.id", ondelete="CASCADE")
