"""Claiming work. Each claim is a conditional UPDATE, so of two workers only one gets it."""

from collections.abc import Collection, Sequence
from datetime import datetime

from sqlalchemy import delete, exists, func, select, update
from sqlalchemy.orm import Session

from app.store.tables.work import OutboxRow, RoutineRow


def due(session: Session, kinds: Collection[str], now: datetime, size: int) -> Sequence[OutboxRow]:
    query = select(OutboxRow).where(OutboxRow.kind.in_(kinds), OutboxRow.due_at <= now)
    return session.scalars(query.order_by(OutboxRow.due_at, OutboxRow.id).limit(size)).all()


def untried(session: Session, kind: str, subject_id: str) -> bool:
    query = select(OutboxRow.id).filter_by(kind=kind, subject_id=subject_id, attempts=0)
    # Locked, so that no worker starts on it before the caller's own change is committed.
    return session.scalar(query.limit(1).with_for_update()) is not None


def claim(session: Session, task_id: str, attempts: int, until: datetime) -> bool:
    change = update(OutboxRow).filter_by(id=task_id, attempts=attempts).values(attempts=attempts + 1, due_at=until)
    return session.scalar(change.returning(OutboxRow.id)) is not None


def put_off(session: Session, task_id: str, until: datetime | None, error: str) -> None:
    session.execute(update(OutboxRow).filter_by(id=task_id).values(due_at=until, last_error=error))


def remove(session: Session, task_id: str) -> None:
    session.execute(delete(OutboxRow).filter_by(id=task_id))


def troubles(session: Session) -> list[tuple[str, str, int]]:
    """How many tasks of each kind are waiting after each error."""
    cause = OutboxRow.kind, OutboxRow.last_error
    query = select(*cause, func.count()).where(OutboxRow.last_error != "", OutboxRow.due_at.is_not(None))
    return [(kind, error, count) for kind, error, count in session.execute(query.group_by(*cause).order_by(*cause))]


def overdue_since(session: Session, moment: datetime) -> bool:
    return bool(session.scalar(select(exists().where(OutboxRow.due_at < moment))))


def routine_times(session: Session) -> dict[str, datetime]:
    return {row.name: row.due_at for row in session.scalars(select(RoutineRow))}


def claim_routine(session: Session, name: str, now: datetime, until: datetime) -> bool:
    change = update(RoutineRow).where(RoutineRow.name == name, RoutineRow.due_at <= now).values(due_at=until)
    return session.scalar(change.returning(RoutineRow.name)) is not None
