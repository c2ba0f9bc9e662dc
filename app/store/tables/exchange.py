"""Exchange rates. Each is kept as text, as SQLite would turn a decimal into a float."""

from datetime import date, datetime

from sqlalchemy import ForeignKey, Index, String
from sqlalchemy.orm import Mapped, mapped_column

from app.store.columns import AccountId, Base


class PublishedRateRow(Base):
    """Shared by all accounts."""

    __tablename__ = "published_rates"

    currency: Mapped[str] = mapped_column(String(3), primary_key=True)
    day: Mapped[date] = mapped_column(primary_key=True)
    per_euro: Mapped[str]


class InvoiceRateRow(Base):
    """An issued invoice's rate, for reports to group by. On a draft, it says what the typed rate was typed for."""

    __tablename__ = "invoice_rates"
    __table_args__ = (Index(None, "account_id", "currency", "noted_at"),)

    invoice_id: Mapped[str] = mapped_column(ForeignKey("invoices.id", ondelete="CASCADE"), primary_key=True)
    home_currency: Mapped[str] = mapped_column(String(3), primary_key=True)
    account_id: Mapped[AccountId]
    currency: Mapped[str] = mapped_column(String(3))
    rate: Mapped[str]
    source: Mapped[str]
    dated: Mapped[date]
    noted_at: Mapped[datetime]
