"""An account's mail."""

from collections.abc import Sequence
from datetime import datetime

from sqlalchemy import delete, func, select
from sqlalchemy.orm import Session

from app.store.tables import MembershipRow, UserRow
from app.store.tables.mail import MailRow
from app.store.tables.work import OutboxRow


def get(session: Session, account_id: str, mail_id: str) -> MailRow | None:
    return session.scalar(select(MailRow).filter_by(account_id=account_id, id=mail_id))


def of_invoice(session: Session, account_id: str, invoice_id: str) -> Sequence[MailRow]:
    """The newest first."""
    query = select(MailRow).filter_by(account_id=account_id, invoice_id=invoice_id)
    return session.scalars(query.order_by(MailRow.id.desc())).all()


def counted_since(session: Session, account_id: str, moment: datetime) -> tuple[int, datetime | None]:
    """How many count towards the daily limit, and since when the oldest has."""
    query = select(func.count(), func.min(MailRow.counted_at))
    found = session.execute(query.where(MailRow.account_id == account_id, MailRow.counted_at > moment)).one()
    return found[0], found[1]


def count_in_state(session: Session, state: str, since: datetime) -> int:
    """Over all accounts, for the host."""
    return session.scalar(select(func.count()).where(MailRow.state == state, MailRow.created_at > since)) or 0


def member(session: Session, account_id: str, user_id: str | None) -> UserRow | None:
    """That user, or with None the account's first owner."""
    query = select(UserRow).join(MembershipRow).where(MembershipRow.account_id == account_id)
    if user_id:
        query = query.where(UserRow.id == user_id)
    return session.scalar(query.order_by(MembershipRow.role != "owner", MembershipRow.id).limit(1))


def drop_tasks(session: Session, mail: MailRow) -> None:
    session.execute(delete(OutboxRow).filter_by(account_id=mail.account_id, subject_id=mail.id))
