"""Bank statements and their matches."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0011"
down_revision = "0010"


def upgrade() -> None:
    op.create_table(
        "bank_imports",
        _id(),
        _owner("account_id", "accounts"),
        *_needed(sa.Text(), "filename", "layout"),
        *_needed(sa.JSON(), "counts", "unreadable", "warnings"),
        *_needed(sa.DateTime(), "created_at"),
    )
    op.create_table(
        "bank_transfers",
        _id(),
        _owner("account_id", "accounts", index=False),
        _owner("import_id", "bank_imports"),
        *_needed(sa.Date(), "booked_on"),
        *_needed(sa.BigInteger(), "amount"),
        *_needed(sa.String(3), "currency"),
        *_needed(sa.Text(), "payer", "reference", "bank_id", "bank_account", "state", "reason"),
        sa.Column("payer_client_id", sa.String(32), sa.ForeignKey("clients.id", ondelete="SET NULL"), index=True),
    )
    op.create_index("ix_bank_transfers_account_id_state_id", "bank_transfers", ["account_id", "state", "id"])
    op.create_index("ix_bank_transfers_account_id_booked_on", "bank_transfers", ["account_id", "booked_on"])
    op.create_table(
        "bank_shares",
        sa.Column("payment_id", sa.String(32), sa.ForeignKey("payments.id", ondelete="CASCADE"), primary_key=True),
        _owner("account_id", "accounts"),
        _owner("transfer_id", "bank_transfers"),
        *_needed(sa.BigInteger(), "amount", "fee"),
        *_needed(sa.Boolean(), "by_hand"),
    )
    op.create_table(
        "bank_mappings",
        _id(),
        _owner("account_id", "accounts", index=False),
        *_needed(sa.Text(), "signature"),
        *_needed(sa.JSON(), "columns"),
        sa.UniqueConstraint("account_id", "signature"),
    )
    op.create_table(
        "bank_uploads",
        _id(),
        _owner("account_id", "accounts"),
        *_needed(sa.Text(), "filename"),
        *_needed(sa.LargeBinary(), "content"),
        *_needed(sa.DateTime(), "created_at"),
    )


def _id() -> sa.schema.SchemaItem:
    return sa.Column("id", sa.String(32), primary_key=True)


def _owner(name: str, table: str, *, index: bool = True) -> sa.schema.SchemaItem:
    return sa.Column(name, sa.String(32), sa.ForeignKey(f"{table}.id", ondelete="CASCADE"), nullable=False, index=index)


def _needed(kind: sa.types.TypeEngine[Any], *names: str) -> list[sa.schema.SchemaItem]:
    return [sa.Column(name, kind, nullable=False) for name in names]
