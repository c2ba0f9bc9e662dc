"""Which invoice replaces a void one."""

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from app.store.columns import AccountId, Base


class RedraftRow(Base):
    __tablename__ = "redrafts"

    invoice_id: Mapped[str] = mapped_column(ForeignKey("invoices.id", ondelete="CASCADE"), primary_key=True)
    account_id: Mapped[AccountId] = mapped_column(index=True)
    voided_id: Mapped[str] = mapped_column(ForeignKey("invoices.id", ondelete="CASCADE"), unique=True)
    carried: Mapped[int]
    """So much of the redraft's deposit is money that the void invoice holds until the redraft is issued."""
