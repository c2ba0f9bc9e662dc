"""A client's kind, currency and language."""

import sqlalchemy as sa
from alembic import op

revision = "0015"
down_revision = "0014"


def upgrade() -> None:
    op.add_column("clients", sa.Column("is_business", sa.Boolean()))
    op.add_column("clients", sa.Column("currency", sa.Text(), nullable=False, server_default=""))
    op.add_column("clients", sa.Column("language", sa.Text(), nullable=False, server_default=""))
