"""Imported statements, their transfers, and what those are matched against."""

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.store.tables.bank import ShareRow, State, TransferRow


def transfer(session: Session, account_id: str, transfer_id: str) -> TransferRow | None:
    return session.scalar(select(TransferRow).filter_by(account_id=account_id, id=transfer_id))


def count(session: Session, account_id: str, state: State) -> int:
    query = select(func.count()).select_from(TransferRow).filter_by(account_id=account_id, state=state)
    return session.scalar(query) or 0


def share(session: Session, account_id: str, payment_id: str) -> ShareRow | None:
    return session.scalar(select(ShareRow).filter_by(account_id=account_id, payment_id=payment_id))
