"""Corrections that wait for a second person."""

from datetime import datetime

from sqlalchemy import ForeignKey, Index, String
from sqlalchemy.orm import Mapped, mapped_column

from app.domain.approval import Requested
from app.store.columns import AccountId, Base, Document, Id


class ApprovalPolicyRow(Base):
    """Without one, the account follows its country."""

    __tablename__ = "approval_policies"

    account_id: Mapped[AccountId] = mapped_column(primary_key=True)
    required: Mapped[bool]


class ApprovalRow(Base):
    __tablename__ = "approvals"
    __table_args__ = (Index(None, "account_id", "decision"),)

    id: Mapped[Id]
    account_id: Mapped[AccountId]
    invoice_id: Mapped[str] = mapped_column(ForeignKey("invoices.id", ondelete="CASCADE"), index=True)
    requested: Mapped[Requested] = mapped_column(Document(Requested))
    asker_id: Mapped[str] = mapped_column(String(32))
    asker: Mapped[str]
    """Their address, which outlives their membership."""
    decision: Mapped[str]
    created_at: Mapped[datetime]
