"""How far an account's audit trail has got."""

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.store.tables import AuditRow


def length(session: Session, account_id: str) -> int:
    return session.scalar(select(func.count()).where(AuditRow.account_id == account_id)) or 0
