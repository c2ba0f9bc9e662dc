"""How far an account's audit trail has got."""

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.store.tables import AuditRow


def newest(session: Session, account_id: str) -> int:
    """The last entry's id as a number. Unlike a count, it costs the same however long the trail is."""
    return int(session.scalar(select(func.max(AuditRow.id)).where(AuditRow.account_id == account_id)) or "0", 16)
