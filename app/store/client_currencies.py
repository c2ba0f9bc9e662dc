"""Clients' default currencies."""

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.store.tables import ClientRow


def any_besides(session: Session, account_id: str, currency: str) -> bool:
    query = select(ClientRow.id).filter_by(account_id=account_id).where(ClientRow.currency.not_in(("", currency)))
    return session.scalar(query.limit(1)) is not None
