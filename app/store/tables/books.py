"""Clients, invoices and payments, with their counters and audit trail."""

from datetime import date, datetime

from sqlalchemy import JSON, ForeignKey, Index, LargeBinary, String, UniqueConstraint, true
from sqlalchemy.orm import Mapped, mapped_column

from app.domain.invoice import Draft, Invoice
from app.domain.party import Party
from app.store.columns import AccountId, Base, Document, Id
from app.store.history import Remembered, Undo


class ClientRow(Base):
    __tablename__ = "clients"
    __table_args__ = (Index(None, "account_id", "name_key"),)

    id: Mapped[Id]
    account_id: Mapped[AccountId]
    name: Mapped[str]
    name_key: Mapped[str]
    search_text: Mapped[str]
    party: Mapped[Party] = mapped_column(Document(Party))
    is_business: Mapped[bool | None]
    """None means a business if it has a tax id."""
    currency: Mapped[str] = mapped_column(default="", server_default="")
    language: Mapped[str] = mapped_column(default="", server_default="")
    created_at: Mapped[datetime]


class InvoiceRow(Base):
    __tablename__ = "invoices"
    __table_args__ = (
        UniqueConstraint("account_id", "number"),
        UniqueConstraint("account_id", "series", "sequence"),
        Index(None, "account_id", "id"),
        Index(None, "account_id", "due_date"),
        Index(None, "client_id", "id"),
    )

    id: Mapped[Id]
    account_id: Mapped[AccountId]
    client_id: Mapped[str | None] = mapped_column(ForeignKey("clients.id", ondelete="SET NULL"))
    typed_client: Mapped[str] = mapped_column(default="")
    """The name as typed, while its inexact match to the client is unconfirmed."""
    version: Mapped[int] = mapped_column(default=1)
    draft: Mapped[Draft | None] = mapped_column(Document(Draft))
    issued: Mapped[Invoice | None] = mapped_column(Document(Invoice))
    """Takes the draft's place at issue, and never changes."""
    internal_notes: Mapped[str] = mapped_column(default="")
    description: Mapped[str] = mapped_column(default="")
    read_by: Mapped[str] = mapped_column(default="")
    reader_notice: Mapped[str] = mapped_column(default="")
    remembered: Mapped[tuple[Remembered, ...]] = mapped_column(Document(tuple[Remembered, ...]), default=())
    undo: Mapped[Undo | None] = mapped_column(Document(Undo), deferred=True)

    number: Mapped[str | None]
    series: Mapped[str | None]
    sequence: Mapped[int | None]
    public_token: Mapped[str | None] = mapped_column(unique=True)
    with_pay_link: Mapped[bool] = mapped_column(default=True, server_default=true())
    void_reason: Mapped[str] = mapped_column(default="", server_default="")

    # Copied from the content and the payment rows on each write, so that lists and sums need neither.
    client_name: Mapped[str]
    currency: Mapped[str] = mapped_column(String(3))
    total: Mapped[int]
    paid: Mapped[int]
    credited: Mapped[int] = mapped_column(default=0, server_default="0")
    written_off: Mapped[int] = mapped_column(default=0, server_default="0")
    balance: Mapped[int]
    invoice_date: Mapped[date | None]
    due_date: Mapped[date | None]
    search_text: Mapped[str]

    created_at: Mapped[datetime]
    issued_at: Mapped[datetime | None]
    viewed_at: Mapped[datetime | None]
    voided_at: Mapped[datetime | None]
    archived_at: Mapped[datetime | None]


class IssuedPdfRow(Base):
    __tablename__ = "issued_pdfs"

    invoice_id: Mapped[str] = mapped_column(ForeignKey("invoices.id", ondelete="CASCADE"), primary_key=True)
    account_id: Mapped[AccountId] = mapped_column(index=True)
    sha256: Mapped[str] = mapped_column(String(64))
    content: Mapped[bytes] = mapped_column(LargeBinary, deferred=True)


class PaymentRow(Base):
    """Never changed or erased: a reversal is a second row, with the opposite amount."""

    __tablename__ = "payments"
    __table_args__ = (Index(None, "account_id", "paid_on"),)

    id: Mapped[Id]
    account_id: Mapped[AccountId]
    invoice_id: Mapped[str] = mapped_column(ForeignKey("invoices.id", ondelete="CASCADE"), index=True)
    amount: Mapped[int]
    currency: Mapped[str] = mapped_column(String(3))
    paid_on: Mapped[date]
    method: Mapped[str]
    note: Mapped[str] = mapped_column(default="")
    reverses_id: Mapped[str | None] = mapped_column(ForeignKey("payments.id", ondelete="CASCADE"), unique=True)
    transfer_id: Mapped[str | None] = mapped_column(String(32), index=True)
    """Shared by the two halves of a transfer of client's credit, and by their reversals."""
    created_at: Mapped[datetime]


class CounterRow(Base):
    """The last number of a series, or the drafts made in a month."""

    __tablename__ = "counters"

    account_id: Mapped[AccountId] = mapped_column(primary_key=True)
    kind: Mapped[str] = mapped_column(primary_key=True)
    series: Mapped[str] = mapped_column(primary_key=True)
    value: Mapped[int]


class AuditRow(Base):
    __tablename__ = "audit_entries"
    __table_args__ = (Index(None, "account_id", "subject_id"), Index(None, "account_id", "id"))

    id: Mapped[Id]
    account_id: Mapped[AccountId]
    # No foreign keys: the trail outlives a deleted draft or a departed user.
    user_id: Mapped[str | None] = mapped_column(String(32))
    subject_id: Mapped[str] = mapped_column(String(32))
    action: Mapped[str]
    details: Mapped[dict[str, str]] = mapped_column(JSON)
    at: Mapped[datetime]
