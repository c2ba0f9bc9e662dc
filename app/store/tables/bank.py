"""Imported bank statements: their transfers, and the payments that each one accounts for."""

from datetime import date, datetime
from enum import StrEnum
from typing import Any

from sqlalchemy import JSON, ForeignKey, Index, LargeBinary, String, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column

from app.store.columns import AccountId, Base, Id


class State(StrEnum):
    QUEUED = "queued"
    MATCHED = "matched"
    IGNORED = "ignored"
    PAYOUT = "payout"
    DEBIT = "debit"


class BankImportRow(Base):
    __tablename__ = "bank_imports"

    id: Mapped[Id]
    account_id: Mapped[AccountId] = mapped_column(index=True)
    filename: Mapped[str]
    layout: Mapped[str]
    counts: Mapped[dict[str, int]] = mapped_column(JSON)
    """As they were at the import."""
    unreadable: Mapped[list[list[str]]] = mapped_column(JSON)
    """Each row's place, and the cause."""
    warnings: Mapped[list[str]] = mapped_column(JSON)
    created_at: Mapped[datetime]


class TransferRow(Base):
    """One row of a statement. Money out is negative."""

    __tablename__ = "bank_transfers"
    __table_args__ = (Index(None, "account_id", "state", "id"), Index(None, "account_id", "booked_on"))

    id: Mapped[Id]
    account_id: Mapped[AccountId]
    import_id: Mapped[str] = mapped_column(ForeignKey("bank_imports.id", ondelete="CASCADE"), index=True)
    booked_on: Mapped[date]
    amount: Mapped[int]
    currency: Mapped[str] = mapped_column(String(3))
    payer: Mapped[str]
    reference: Mapped[str]
    bank_id: Mapped[str]
    """The bank's own mark for the row, if the file has one."""
    bank_account: Mapped[str]
    state: Mapped[str]
    reason: Mapped[str]
    """Why it is in that state."""
    payer_client_id: Mapped[str | None] = mapped_column(ForeignKey("clients.id", ondelete="SET NULL"), index=True)
    """Whose name the payer's is, as confirmed in the queue. Kept here so that an undo forgets it."""


class ShareRow(Base):
    """The part of a transfer that a payment accounts for."""

    __tablename__ = "bank_shares"

    payment_id: Mapped[str] = mapped_column(ForeignKey("payments.id", ondelete="CASCADE"), primary_key=True)
    account_id: Mapped[AccountId] = mapped_column(index=True)
    transfer_id: Mapped[str] = mapped_column(ForeignKey("bank_transfers.id", ondelete="CASCADE"), index=True)
    amount: Mapped[int]
    fee: Mapped[int]
    """What the banks kept on the way. The payment is for `amount` and `fee` together."""
    by_hand: Mapped[bool]
    """The payment was recorded before the statement came, so an undo leaves it standing."""


class BankMappingRow(Base):
    """Which column is which, for files with this header."""

    __tablename__ = "bank_mappings"
    __table_args__ = (UniqueConstraint("account_id", "signature"),)

    id: Mapped[Id]
    account_id: Mapped[AccountId]
    signature: Mapped[str]
    columns: Mapped[dict[str, Any]] = mapped_column(JSON)


class BankUploadRow(Base):
    """A file that waits for its columns to be mapped."""

    __tablename__ = "bank_uploads"

    id: Mapped[Id]
    account_id: Mapped[AccountId] = mapped_column(index=True)
    filename: Mapped[str]
    content: Mapped[bytes] = mapped_column(LargeBinary, deferred=True)
    created_at: Mapped[datetime]
