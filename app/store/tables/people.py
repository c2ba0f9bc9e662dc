"""Accounts, their users, and how those prove who they are."""

from datetime import datetime

from sqlalchemy import ForeignKey, UniqueConstraint, false
from sqlalchemy.orm import Mapped, mapped_column

from app.domain.business import Business
from app.store.columns import AccountId, Base, Document, Id, UserId


class AccountRow(Base):
    __tablename__ = "accounts"

    id: Mapped[Id]
    plan: Mapped[str | None]
    """None means the host's default plan."""
    subscribed_plan: Mapped[str | None]
    """The plan that a subscription pays for. The higher of the two applies."""
    business: Mapped[Business] = mapped_column(Document(Business))
    created_at: Mapped[datetime]


class UserRow(Base):
    __tablename__ = "users"

    id: Mapped[Id]
    email: Mapped[str] = mapped_column(unique=True)
    password_hash: Mapped[str | None]
    verified_at: Mapped[datetime | None]
    """When the user last proved that this address is theirs."""
    created_at: Mapped[datetime]


class MembershipRow(Base):
    __tablename__ = "memberships"
    __table_args__ = (UniqueConstraint("user_id", "account_id"),)

    id: Mapped[Id]
    account_id: Mapped[AccountId] = mapped_column(index=True)
    user_id: Mapped[UserId]
    role: Mapped[str]


class CredentialRow(Base):
    """A browser's login or an API token. It hangs on the membership, so it ends when that does."""

    __tablename__ = "credentials"

    id: Mapped[Id]
    membership_id: Mapped[str] = mapped_column(ForeignKey("memberships.id", ondelete="CASCADE"), index=True)
    kind: Mapped[str]
    secret_hash: Mapped[str] = mapped_column(unique=True)
    created_at: Mapped[datetime]
    expires_at: Mapped[datetime | None]
    name: Mapped[str] = mapped_column(default="", server_default="")
    read_only: Mapped[bool] = mapped_column(default=False, server_default=false())
    last_used_at: Mapped[datetime | None]
    """Of an API token, to within an hour."""
