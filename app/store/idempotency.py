"""Answers kept under their idempotency keys."""

from datetime import datetime

from sqlalchemy import delete
from sqlalchemy.orm import Session

from app.store.tables import IdempotencyRow


def get(session: Session, account_id: str, key: str) -> IdempotencyRow | None:
    return session.get(IdempotencyRow, (account_id, key))


def forget_before(session: Session, account_id: str, cutoff: datetime) -> None:
    session.execute(delete(IdempotencyRow).filter_by(account_id=account_id).where(IdempotencyRow.created_at < cutoff))
