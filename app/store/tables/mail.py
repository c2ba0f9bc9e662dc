"""Mail that was sent or is waiting."""

from datetime import datetime

from sqlalchemy import ForeignKey, Index, String
from sqlalchemy.orm import Mapped, mapped_column

from app.store.columns import AccountId, Base, Id


class MailRow(Base):
    """Holds what a person typed. Figures and links are filled in when it leaves, so they are never stale."""

    __tablename__ = "mails"
    __table_args__ = (Index(None, "account_id", "counted_at"), Index(None, "state", "created_at"))

    id: Mapped[Id]
    account_id: Mapped[AccountId]
    user_id: Mapped[str | None] = mapped_column(String(32))
    invoice_id: Mapped[str | None] = mapped_column(ForeignKey("invoices.id", ondelete="CASCADE"), index=True)
    kind: Mapped[str]
    about_id: Mapped[str] = mapped_column(default="", index=True)
    """What else its kind is written from, such as a receipt's payment."""
    recipient: Mapped[str]
    copy_to: Mapped[str] = mapped_column(default="")
    subject: Mapped[str]
    message: Mapped[str] = mapped_column(default="")
    sealed: Mapped[str | None]
    """A whole letter with a secret link, encrypted. Erased as soon as it no longer waits."""

    state: Mapped[str]
    cause: Mapped[str] = mapped_column(default="")
    created_at: Mapped[datetime]
    counted_at: Mapped[datetime | None]
    """When it took a place in the daily limit. None for mail to the account's own users."""
    claimed_until: Mapped[datetime | None]
    """Set while a worker is handing it to the server."""
    sent_at: Mapped[datetime | None]
