"""Transfers and redrafts, and triggers by which the database refuses changes to what is history.

SQLite drops a table's triggers with it, so a later migration that rebuilds one of these tables must make them again.
"""

import sqlalchemy as sa
from alembic import op

revision = "0009"
down_revision = "0008"

_HISTORY = ("audit_entries", "payments", "credit_notes", "write_offs", "issued_pdfs")
_FROZEN = (
    *("id", "account_id", "draft", "issued", "client_name", "currency", "total"),
    *("number", "series", "sequence", "invoice_date", "due_date", "issued_at"),
)
_ISSUED = "OLD.number IS NOT NULL"
# When an account is deleted, its row is gone by the time that the cascade reaches the others.
_ACCOUNT_STANDS = "EXISTS (SELECT 1 FROM accounts WHERE id = OLD.account_id)"
_REFUSAL = "is history, and cannot be changed or deleted"


def upgrade() -> None:
    op.add_column("payments", sa.Column("transfer_id", sa.String(32)))
    op.create_index("ix_payments_transfer_id", "payments", ["transfer_id"])
    op.create_table(
        "redrafts",
        sa.Column("invoice_id", sa.String(32), sa.ForeignKey("invoices.id", ondelete="CASCADE"), primary_key=True),
        sa.Column(
            "account_id", sa.String(32), sa.ForeignKey("accounts.id", ondelete="CASCADE"), nullable=False, index=True
        ),
        sa.Column(
            "voided_id", sa.String(32), sa.ForeignKey("invoices.id", ondelete="CASCADE"), nullable=False, unique=True
        ),
        sa.Column("carried", sa.BigInteger(), nullable=False),
    )
    if op.get_bind().dialect.name == "sqlite":
        _guard_sqlite()
    else:
        _guard_postgresql()


def _guards(differs: str) -> list[tuple[str, str, str]]:
    """Each table and event, with the rows that it is refused for."""
    changed = " OR ".join(f"NEW.{column} {differs} OLD.{column}" for column in _FROZEN)
    return [
        *((table, event, "1 = 1") for table in _HISTORY for event in ("update", "delete")),
        ("invoices", "update", f"{_ISSUED} AND ({changed})"),
        ("invoices", "delete", _ISSUED),
    ]


def _guard_sqlite() -> None:
    for table, event, rows in _guards("IS NOT"):
        op.execute(
            f"CREATE TRIGGER guard_{table}_{event} BEFORE {event} ON {table} WHEN {rows} AND {_ACCOUNT_STANDS} "
            f"BEGIN SELECT RAISE(ABORT, 'This row of {table} {_REFUSAL}'); END"
        )


def _guard_postgresql() -> None:
    op.execute(
        f"""
        CREATE FUNCTION guard_history() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
        BEGIN
            IF TG_OP <> 'TRUNCATE' THEN
                IF NOT {_ACCOUNT_STANDS} THEN
                    RETURN COALESCE(NEW, OLD);
                END IF;
            END IF;
            RAISE integrity_constraint_violation USING MESSAGE = 'This row of ' || TG_TABLE_NAME || ' {_REFUSAL}';
        END $$
        """
    )
    for table, event, rows in _guards("IS DISTINCT FROM"):
        op.execute(
            f"CREATE TRIGGER guard_{table}_{event} BEFORE {event} ON {table} "
            f"FOR EACH ROW WHEN ({rows}) EXECUTE FUNCTION guard_history()"
        )
    for table in (*_HISTORY, "invoices"):
        op.execute(f"CREATE TRIGGER guard_{table}_truncate BEFORE TRUNCATE ON {table} EXECUTE FUNCTION guard_history()")
