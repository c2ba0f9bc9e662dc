"""Finding a record by what people call it."""

from sqlalchemy import ColumnElement, func, select
from sqlalchemy.orm import Session

from app.store.tables import AccountRow, InvoiceRow, MembershipRow, UserRow

Named = tuple[str, str | None]
"""An invoice's id and number."""


def exactly(session: Session, account_id: str, name: str) -> list[Named]:
    return _invoices(session, account_id, InvoiceRow.number == name) or _invoices(
        session, account_id, InvoiceRow.id == name
    )


def in_any_case(session: Session, account_id: str, number: str) -> list[Named]:
    return _invoices(session, account_id, func.lower(InvoiceRow.number) == func.lower(number))


def by_sequence(session: Session, account_id: str, sequence: int) -> list[Named]:
    return _invoices(session, account_id, InvoiceRow.sequence == sequence)


def by_end_of_id(session: Session, account_id: str, end: str) -> list[Named]:
    return _invoices(session, account_id, InvoiceRow.id.endswith(end, autoescape=True))


def starting_with(session: Session, account_id: str, start: str, draft_prefix: str, size: int) -> list[Named]:
    fits = InvoiceRow.number.istartswith(start, autoescape=True)
    if draft_prefix.startswith(start.lower()[: len(draft_prefix)]):
        fits |= InvoiceRow.number.is_(None)
    return _invoices(session, account_id, fits, size)


def account_ids(session: Session, size: int) -> list[str]:
    return list(session.scalars(select(AccountRow.id).limit(size)))


def founder(session: Session, account_id: str) -> UserRow | None:
    query = select(UserRow).join(MembershipRow).where(MembershipRow.account_id == account_id)
    return session.scalar(query.order_by(MembershipRow.role != "owner", MembershipRow.id).limit(1))


def _invoices(session: Session, account_id: str, fits: ColumnElement[bool], size: int = 10) -> list[Named]:
    query = select(InvoiceRow.id, InvoiceRow.number).where(InvoiceRow.account_id == account_id, fits)
    return [(each.id, each.number) for each in session.execute(query.order_by(InvoiceRow.id.desc()).limit(size))]
