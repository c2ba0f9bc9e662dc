"""Each user's conversation with the assistant."""

from sqlalchemy import ForeignKey, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column

from app.store.columns import AccountId, Base, Document, Id
from app.store.dialogue import Turn


class ConversationRow(Base):
    __tablename__ = "conversations"
    __table_args__ = (UniqueConstraint("account_id", "user_id"),)

    id: Mapped[Id]
    account_id: Mapped[AccountId]
    user_id: Mapped[str | None] = mapped_column(ForeignKey("users.id", ondelete="CASCADE"))
    """None for the host's commands."""
    turns: Mapped[tuple[Turn, ...]] = mapped_column(Document(tuple[Turn, ...]))
    thread: Mapped[str]
    """What is under discussion, as JSON that only the assistant reads."""
