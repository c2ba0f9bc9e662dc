"""How much waits in the outbox, across all accounts."""

from datetime import datetime

from sqlalchemy import case, func, select
from sqlalchemy.orm import Session

from app.store.tables.work import OutboxRow


def depths(session: Session, now: datetime) -> dict[str, int]:
    due_at = OutboxRow.due_at
    states = {"due": due_at <= now, "later": due_at > now, "abandoned": due_at.is_(None)}
    counts = session.execute(select(*(func.count(case((test, 1))) for test in states.values()))).one()
    return dict(zip(states, counts, strict=True))


def longest_due(session: Session, now: datetime) -> datetime | None:
    return session.scalar(select(OutboxRow.due_at).where(OutboxRow.due_at <= now).order_by(OutboxRow.due_at).limit(1))
