"""What became of an invoice at Vietnam's tax office."""

from datetime import datetime

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from app.store.columns import AccountId, Base


class TaxOfficeResultRow(Base):
    """The latest result. The audit trail keeps the earlier ones."""

    __tablename__ = "tax_office_results"

    invoice_id: Mapped[str] = mapped_column(ForeignKey("invoices.id", ondelete="CASCADE"), primary_key=True)
    account_id: Mapped[AccountId] = mapped_column(index=True)
    outcome: Mapped[str]
    code: Mapped[str]
    reason: Mapped[str]
    recorded_at: Mapped[datetime]
