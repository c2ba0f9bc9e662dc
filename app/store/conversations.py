"""Conversations with the assistant."""

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.store.tables.conversations import ConversationRow


def get(session: Session, account_id: str, user_id: str | None) -> ConversationRow | None:
    return session.scalar(select(ConversationRow).filter_by(account_id=account_id, user_id=user_id))
