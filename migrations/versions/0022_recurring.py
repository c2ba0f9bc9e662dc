"""Recurring invoices."""

import sqlalchemy as sa
from alembic import op

revision = "0022"
down_revision = "0021"


def upgrade() -> None:
    op.create_table(
        "recurrences",
        *_owned(),
        _link("author_id", "users"),
        _link("client_id", "clients"),
        *(sa.Column(name, sa.Text(), nullable=False) for name in ("content", "schedule", "state", "cause")),
        *(
            sa.Column(name, sa.Boolean(), nullable=False)
            for name in ("sends", "with_pay_link", "usual_instructions", "usual_footer")
        ),
        sa.Column("since", sa.Date(), nullable=False),
        sa.Column("next_on", sa.Date(), index=True),
        sa.Column("made", sa.BigInteger(), nullable=False),
    )
    op.create_table(
        "recurrence_runs",
        *_owned(),
        sa.Column("recurrence_id", sa.String(32), sa.ForeignKey("recurrences.id", ondelete="CASCADE"), nullable=False),
        sa.Column("period_on", sa.Date(), nullable=False),
        _link("invoice_id", "invoices"),
        sa.Column("unsent_because", sa.Text(), nullable=False),
        sa.UniqueConstraint("recurrence_id", "period_on"),
    )


def _owned() -> list[sa.Column[str]]:
    account = sa.ForeignKey("accounts.id", ondelete="CASCADE")
    return [
        sa.Column("id", sa.String(32), primary_key=True),
        sa.Column("account_id", sa.String(32), account, nullable=False, index=True),
    ]


def _link(name: str, table: str) -> sa.Column[str]:
    return sa.Column(name, sa.String(32), sa.ForeignKey(f"{table}.id", ondelete="SET NULL"), index=True)
