"""Talent, bookings and payouts."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0021"
down_revision = "0020"


def _reference(name: str, table: str, ondelete: str = "CASCADE", **options: Any) -> sa.Column[str]:
    return sa.Column(name, sa.String(32), sa.ForeignKey(f"{table}.id", ondelete=ondelete), **options)


def upgrade() -> None:
    op.create_table(
        "agencies",
        _reference("account_id", "accounts", primary_key=True),
        sa.Column("commission", sa.Text(), nullable=False),
    )
    op.create_table(
        "talent",
        sa.Column("id", sa.String(32), primary_key=True),
        _reference("account_id", "accounts", nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("name_key", sa.Text(), nullable=False),
        sa.Column("commission", sa.Text()),
        sa.UniqueConstraint("account_id", "name_key"),
    )
    op.create_table(
        "bookings",
        sa.Column("id", sa.String(32), primary_key=True),
        _reference("account_id", "accounts", nullable=False),
        _reference("talent_id", "talent", nullable=False, index=True),
        _reference("client_id", "clients", "SET NULL", index=True),
        sa.Column("client_name", sa.Text(), nullable=False),
        sa.Column("booking", sa.Text(), nullable=False),
        _reference("billed_in_id", "invoices", "SET NULL", index=True),
        sa.Column("billed_commission", sa.Text()),
    )
    op.create_index("ix_bookings_account_id_id", "bookings", ["account_id", "id"])
    op.create_table(
        "payouts",
        sa.Column("id", sa.String(32), primary_key=True),
        _reference("account_id", "accounts", nullable=False, index=True),
        _reference("talent_id", "talent", nullable=False, index=True),
        sa.Column("amount", sa.BigInteger(), nullable=False),
        sa.Column("currency", sa.String(3), nullable=False),
        sa.Column("paid_on", sa.Date(), nullable=False),
        sa.Column("note", sa.Text(), nullable=False),
        _reference("reverses_id", "payouts", unique=True),
        sa.Column("created_at", sa.DateTime(), nullable=False),
    )
