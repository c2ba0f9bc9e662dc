"""What lowers an issued invoice's balance without a payment. No row here is ever changed."""

from datetime import date, datetime

from sqlalchemy import ForeignKey, Index, LargeBinary, String, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column

from app.domain.invoice import Invoice
from app.store.columns import AccountId, Base, Document, Id


class CreditNoteRow(Base):
    __tablename__ = "credit_notes"
    __table_args__ = (UniqueConstraint("account_id", "number"), Index(None, "account_id", "credited_on"))

    id: Mapped[Id]
    account_id: Mapped[AccountId]
    invoice_id: Mapped[str] = mapped_column(ForeignKey("invoices.id", ondelete="CASCADE"), index=True)
    number: Mapped[str]
    sequence: Mapped[int]
    credited_on: Mapped[date]
    currency: Mapped[str] = mapped_column(String(3))
    total: Mapped[int]
    reason: Mapped[str]
    note: Mapped[str]
    issued: Mapped[Invoice] = mapped_column(Document(Invoice))
    """What is credited, with its taxes. Its figures have the same sign as the invoice's."""
    sha256: Mapped[str] = mapped_column(String(64))
    pdf: Mapped[bytes] = mapped_column(LargeBinary, deferred=True)
    created_at: Mapped[datetime]


class WriteOffRow(Base):
    """A negative amount takes a write-off back, as when the money comes after all."""

    __tablename__ = "write_offs"
    __table_args__ = (Index(None, "account_id", "written_on"),)

    id: Mapped[Id]
    account_id: Mapped[AccountId]
    invoice_id: Mapped[str] = mapped_column(ForeignKey("invoices.id", ondelete="CASCADE"), index=True)
    amount: Mapped[int]
    currency: Mapped[str] = mapped_column(String(3))
    written_on: Mapped[date]
    reason: Mapped[str]
    created_at: Mapped[datetime]
