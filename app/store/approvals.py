"""Requests for approval, and who could give it."""

from collections.abc import Sequence

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.domain.approval import Decision
from app.store.tables import InvoiceRow, MembershipRow, UserRow
from app.store.tables.approvals import ApprovalPolicyRow, ApprovalRow

MOST_LISTED = 200


def chosen_policy(session: Session, account_id: str) -> bool | None:
    return session.scalar(select(ApprovalPolicyRow.required).filter_by(account_id=account_id))


def members(session: Session, account_id: str) -> Sequence[tuple[UserRow, str]]:
    """With their roles."""
    query = select(UserRow, MembershipRow.role).join(MembershipRow).where(MembershipRow.account_id == account_id)
    return session.execute(query).all()


def get(session: Session, account_id: str, approval_id: str) -> ApprovalRow | None:
    return session.scalar(select(ApprovalRow).filter_by(account_id=account_id, id=approval_id))


def waiting(session: Session, account_id: str, **matching: str) -> Sequence[tuple[ApprovalRow, InvoiceRow]]:
    query = select(ApprovalRow).filter_by(account_id=account_id, decision=Decision.WAITING, **matching)
    return session.execute(
        query.add_columns(InvoiceRow).join(InvoiceRow).order_by(ApprovalRow.id).limit(MOST_LISTED)
    ).all()
