"""Reading the audit trail."""

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.store.tables import AuditRow, UserRow


def of_subject(session: Session, account_id: str, subject_id: str) -> list[tuple[AuditRow, str | None]]:
    """Oldest first, each with its user's address if that user still exists."""
    query = select(AuditRow, UserRow.email).outerjoin(UserRow, UserRow.id == AuditRow.user_id)
    query = query.where(AuditRow.account_id == account_id, AuditRow.subject_id == subject_id)
    return [(row, email) for row, email in session.execute(query.order_by(AuditRow.at, AuditRow.id))]
