"""Credit notes and write-offs."""

import sqlalchemy as sa
from alembic import op

revision = "0008"
down_revision = "0007"


def upgrade() -> None:
    op.add_column("invoices", sa.Column("credited", sa.BigInteger(), nullable=False, server_default="0"))
    op.add_column("invoices", sa.Column("written_off", sa.BigInteger(), nullable=False, server_default="0"))
    op.create_table(
        "credit_notes",
        *_of_an_invoice(),
        sa.Column("number", sa.Text(), nullable=False),
        sa.Column("sequence", sa.BigInteger(), nullable=False),
        sa.Column("credited_on", sa.Date(), nullable=False),
        sa.Column("total", sa.BigInteger(), nullable=False),
        sa.Column("note", sa.Text(), nullable=False),
        sa.Column("issued", sa.Text(), nullable=False),
        sa.Column("sha256", sa.String(64), nullable=False),
        sa.Column("pdf", sa.LargeBinary(), nullable=False),
        sa.UniqueConstraint("account_id", "number"),
    )
    op.create_index("ix_credit_notes_account_id_credited_on", "credit_notes", ["account_id", "credited_on"])
    op.create_table(
        "write_offs",
        *_of_an_invoice(),
        sa.Column("amount", sa.BigInteger(), nullable=False),
        sa.Column("written_on", sa.Date(), nullable=False),
    )
    op.create_index("ix_write_offs_account_id_written_on", "write_offs", ["account_id", "written_on"])


def _of_an_invoice() -> list[sa.schema.SchemaItem]:
    return [
        sa.Column("id", sa.String(32), primary_key=True),
        sa.Column("account_id", sa.String(32), sa.ForeignKey("accounts.id", ondelete="CASCADE"), nullable=False),
        sa.Column(
            "invoice_id", sa.String(32), sa.ForeignKey("invoices.id", ondelete="CASCADE"), nullable=False, index=True
        ),
        sa.Column("currency", sa.String(3), nullable=False),
        sa.Column("reason", sa.Text(), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
    ]
