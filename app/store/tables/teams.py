"""Invitations to an account. One that is used or revoked is deleted."""

from datetime import datetime

from sqlalchemy.orm import Mapped, mapped_column

from app.store.columns import AccountId, Base, Id, UserId


class InvitationRow(Base):
    __tablename__ = "invitations"

    id: Mapped[Id]
    account_id: Mapped[AccountId] = mapped_column(index=True)
    invited_by: Mapped[UserId] = mapped_column(index=True)
    email: Mapped[str | None]
    """The only address that may accept it. None for a link that its maker hands over."""
    role: Mapped[str]
    secret_hash: Mapped[str] = mapped_column(unique=True)
    expires_at: Mapped[datetime]
