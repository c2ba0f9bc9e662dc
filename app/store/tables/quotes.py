"""Quotes. They have a table of their own, so no list or report of invoices can count one."""

from datetime import date, datetime

from sqlalchemy import ForeignKey, Index, LargeBinary, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column

from app.domain.invoice import Draft, Invoice
from app.store.columns import AccountId, Base, Document, Id


class QuoteRow(Base):
    __tablename__ = "quotes"
    __table_args__ = (UniqueConstraint("account_id", "number"), Index(None, "account_id", "id"))

    id: Mapped[Id]
    account_id: Mapped[AccountId]
    client_id: Mapped[str | None] = mapped_column(ForeignKey("clients.id", ondelete="SET NULL"), index=True)
    version: Mapped[int] = mapped_column(default=1)
    draft: Mapped[Draft] = mapped_column(Document(Draft))
    expires: Mapped[date | None]
    """None on a draft that will stand for the usual time from its issue."""

    number: Mapped[str | None]
    issued: Mapped[Invoice | None] = mapped_column(Document(Invoice))
    pdf: Mapped[bytes | None] = mapped_column(LargeBinary, deferred=True)
    public_token: Mapped[str | None] = mapped_column(unique=True)

    outcome: Mapped[str | None]
    """Accepted, declined or withdrawn."""
    decided_at: Mapped[datetime | None]
    decided_by_client: Mapped[bool] = mapped_column(default=False)
    created_at: Mapped[datetime]


class QuotePartRow(Base):
    """The whole of a quote, its deposit or its remainder, and the invoice that bills it."""

    __tablename__ = "quote_parts"
    __table_args__ = (UniqueConstraint("quote_id", "part"), Index(None, "account_id"))

    id: Mapped[Id]
    account_id: Mapped[AccountId]
    quote_id: Mapped[str] = mapped_column(ForeignKey("quotes.id", ondelete="CASCADE"))
    part: Mapped[str]
    billed_in_id: Mapped[str | None] = mapped_column(ForeignKey("invoices.id", ondelete="SET NULL"), index=True)
