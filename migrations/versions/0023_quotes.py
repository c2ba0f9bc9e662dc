"""Quotes, and the invoices made from them."""

import sqlalchemy as sa
from alembic import op

revision = "0023"
down_revision = "0022"


def upgrade() -> None:
    op.create_table(
        "quotes",
        *_of_an_account(),
        sa.Column("client_id", sa.String(32), sa.ForeignKey("clients.id", ondelete="SET NULL"), index=True),
        sa.Column("version", sa.BigInteger(), nullable=False),
        sa.Column("draft", sa.Text(), nullable=False),
        sa.Column("expires", sa.Date()),
        sa.Column("number", sa.Text()),
        sa.Column("issued", sa.Text()),
        sa.Column("pdf", sa.LargeBinary()),
        sa.Column("public_token", sa.Text(), unique=True),
        sa.Column("outcome", sa.Text()),
        sa.Column("decided_at", sa.DateTime()),
        sa.Column("decided_by_client", sa.Boolean(), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.UniqueConstraint("account_id", "number"),
    )
    op.create_index("ix_quotes_account_id_id", "quotes", ["account_id", "id"])
    op.create_table(
        "quote_parts",
        *_of_an_account(),
        sa.Column("quote_id", sa.String(32), sa.ForeignKey("quotes.id", ondelete="CASCADE"), nullable=False),
        sa.Column("part", sa.Text(), nullable=False),
        sa.Column("billed_in_id", sa.String(32), sa.ForeignKey("invoices.id", ondelete="SET NULL"), index=True),
        sa.UniqueConstraint("quote_id", "part"),
    )
    op.create_index("ix_quote_parts_account_id", "quote_parts", ["account_id"])
    op.create_index("ix_mails_about_id", "mails", ["about_id"])


def _of_an_account() -> list[sa.schema.SchemaItem]:
    return [
        sa.Column("id", sa.String(32), primary_key=True),
        sa.Column("account_id", sa.String(32), sa.ForeignKey("accounts.id", ondelete="CASCADE"), nullable=False),
    ]
