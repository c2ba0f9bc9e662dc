"""Queries on recurring invoices."""

from datetime import date

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.store.tables import ClientRow, InvoiceRow
from app.store.tables.recurring import RecurrenceRow, RunRow


def get(session: Session, account_id: str, recurrence_id: str) -> RecurrenceRow | None:
    return session.scalar(select(RecurrenceRow).filter_by(account_id=account_id, id=recurrence_id))


def newest(
    session: Session, account_id: str, after: str | None, most: int, client_id: str | None = None
) -> list[tuple[RecurrenceRow, ClientRow | None]]:
    query = select(RecurrenceRow, ClientRow).outerjoin(ClientRow, ClientRow.id == RecurrenceRow.client_id)
    query = query.where(RecurrenceRow.account_id == account_id)
    if after:
        query = query.where(RecurrenceRow.id < after)
    if client_id:
        query = query.where(RecurrenceRow.client_id == client_id)
    return [(row, client) for row, client in session.execute(query.order_by(RecurrenceRow.id.desc()).limit(most))]


def due(session: Session, by: date) -> list[tuple[str, str]]:
    """Across accounts: each account's id with the schedule's, the longest waiting first."""
    query = select(RecurrenceRow.account_id, RecurrenceRow.id).where(RecurrenceRow.next_on <= by)
    return [(account_id, own) for account_id, own in session.execute(query.order_by(RecurrenceRow.next_on))]


def count_in_state(session: Session, account_id: str, state: str) -> int:
    return session.scalar(select(func.count(RecurrenceRow.id)).filter_by(account_id=account_id, state=state)) or 0


def latest_runs(session: Session, recurrence_id: str, most: int) -> list[tuple[RunRow, str | None]]:
    """Each with its invoice's number."""
    query = select(RunRow, InvoiceRow.number).outerjoin(InvoiceRow, InvoiceRow.id == RunRow.invoice_id)
    query = query.where(RunRow.recurrence_id == recurrence_id).order_by(RunRow.period_on.desc())
    return [(run, number) for run, number in session.execute(query.limit(most))]


def run_of(session: Session, account_id: str, invoice_id: str) -> RunRow | None:
    return session.scalar(select(RunRow).filter_by(account_id=account_id, invoice_id=invoice_id))


def unsent(session: Session, account_id: str) -> dict[str, int]:
    """By schedule, how many invoices should have been sent and are still drafts."""
    query = select(RunRow.recurrence_id, func.count()).join(InvoiceRow, InvoiceRow.id == RunRow.invoice_id)
    query = query.where(RunRow.account_id == account_id, RunRow.unsent_because != "", InvoiceRow.number.is_(None))
    return dict(session.execute(query.group_by(RunRow.recurrence_id)).all())
