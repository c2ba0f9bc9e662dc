"""Single-use links, and identities at other providers. Both belong to a user, whatever accounts that user is in."""

from datetime import datetime

from sqlalchemy import UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column

from app.store.columns import Base, Id, UserId


class LinkRow(Base):
    __tablename__ = "signin_links"

    id: Mapped[Id]
    user_id: Mapped[UserId] = mapped_column(index=True)
    purpose: Mapped[str]
    sent_to: Mapped[str | None]
    """The address that using the link proves. None if the host handed it over."""
    secret_hash: Mapped[str] = mapped_column(unique=True)
    expires_at: Mapped[datetime]


class IdentityRow(Base):
    __tablename__ = "identities"
    __table_args__ = (UniqueConstraint("issuer", "subject"), UniqueConstraint("user_id", "issuer"))

    id: Mapped[Id]
    user_id: Mapped[UserId]
    issuer: Mapped[str]
    subject: Mapped[str | None]
    """None once unlinked. The row stays, so that a matching address does not link it again unasked."""
    email: Mapped[str]
    used_at: Mapped[datetime]
