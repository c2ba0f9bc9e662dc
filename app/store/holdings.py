"""Everything that an account owns, a few rows at a time."""

import re
from collections.abc import Iterator
from typing import Any, TypeVar

from pydantic_core import to_jsonable_python
from sqlalchemy import LargeBinary, Table, delete, exists, select
from sqlalchemy.orm import Session

from app.store.columns import Base
from app.store.tables import AccountRow, ClientRow, InvoiceRow, MembershipRow, PaymentRow, UserRow

Row = TypeVar("Row", ClientRow, InvoiceRow)
_AT_A_TIME = 200
# The server's own housekeeping, which says nothing about the business.
_INTERNAL = {"idempotency_keys", "outbox"}
_PRIVATE = {"conversations"}
_SECRET = re.compile("sealed|secret")


def each(session: Session, kind: type[Row], account_id: str) -> Iterator[Row]:
    query = select(kind).filter_by(account_id=account_id).order_by(kind.id)
    yield from session.scalars(query.execution_options(yield_per=_AT_A_TIME))


def each_payment(session: Session, account_id: str) -> Iterator[tuple[PaymentRow, str | None, str]]:
    """With its invoice's number and client."""
    query = select(PaymentRow, InvoiceRow.number, InvoiceRow.client_name).join(InvoiceRow)
    query = query.where(PaymentRow.account_id == account_id).order_by(PaymentRow.id)
    yield from session.execute(query.execution_options(yield_per=_AT_A_TIME))


def tables() -> list[Table]:
    return [table for table in Base.metadata.sorted_tables if "account_id" in table.c and table.name not in _INTERNAL]


def plain_rows(session: Session, table: Table, account_id: str, user_id: str | None = None) -> Iterator[dict[str, Any]]:
    """Less files, secrets, and what is private to other members than this user."""
    columns = [each for each in table.c if not isinstance(each.type, LargeBinary) and not _SECRET.search(each.name)]
    query = select(*columns).where(table.c.account_id == account_id).order_by(*table.primary_key)
    if table.name in _PRIVATE:
        query = query.where(table.c.user_id == user_id)
    for row in session.execute(query.execution_options(yield_per=_AT_A_TIME)):
        yield to_jsonable_python(row._asdict())


def member_addresses(session: Session, account_id: str) -> dict[str, str]:
    query = select(UserRow.id, UserRow.email).join(MembershipRow).where(MembershipRow.account_id == account_id)
    return dict(session.execute(query).all())


def erase(session: Session, account_id: str) -> None:
    """The account and all that it owns, then those of its users who belong to no other."""
    members = list(member_addresses(session, account_id))
    # One of them may be leaving their other account just now, and must not end up with a login and no account.
    session.execute(
        select(UserRow.id).where(UserRow.id.in_(members)).order_by(UserRow.id).with_for_update(key_share=True)
    )
    session.execute(delete(AccountRow).filter_by(id=account_id))
    elsewhere = exists().where(MembershipRow.user_id == UserRow.id)
    session.execute(delete(UserRow).where(UserRow.id.in_(members), ~elsewhere))
