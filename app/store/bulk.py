"""Writes of thousands of rows, without an object for each."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any

from sqlalchemy import BigInteger, Row, bindparam, insert, or_, select, update
from sqlalchemy.orm import Session

from app.domain.reminder import Fate
from app.store.columns import Base
from app.store.tables import InvoiceRow
from app.store.tables.mail import MailRow
from app.store.tables.reminders import ReminderRow

# Well below what either database allows in one statement.
_AT_A_TIME = 2000


def insert_all(session: Session, kind: type[Base], rows: Sequence[Mapping[str, Any]]) -> None:
    session.flush()
    if rows:
        session.execute(insert(Base.metadata.tables[kind.__tablename__]), rows)


def invoice_figures(session: Session, account_id: str, invoice_ids: Collection[str]) -> Iterator[Row[*tuple[Any, ...]]]:
    query = select(InvoiceRow.id, InvoiceRow.currency, InvoiceRow.balance, InvoiceRow.written_off, InvoiceRow.voided_at)
    ids = list(invoice_ids)
    for start in range(0, len(ids), _AT_A_TIME):
        some = InvoiceRow.id.in_(ids[start : start + _AT_A_TIME])
        yield from session.execute(query.where(InvoiceRow.account_id == account_id, some))


def being_chased(session: Session, account_id: str) -> Sequence[str]:
    """The invoices with a reminder that has neither gone nor been closed."""
    query = select(ReminderRow.invoice_id).outerjoin(MailRow, MailRow.id == ReminderRow.mail_id)
    query = query.where(ReminderRow.account_id == account_id, ReminderRow.state.in_([Fate.WAITING, Fate.APPROVED]))
    return session.scalars(query.where(or_(MailRow.id.is_(None), MailRow.state != "sent"))).all()


def add_to_paid(session: Session, account_id: str, amounts: Mapping[str, int]) -> None:
    """By invoice."""
    if not amounts:
        return
    table, cash = Base.metadata.tables[InvoiceRow.__tablename__], bindparam("cash", type_=BigInteger)
    change = update(table).where(table.c.account_id == account_id, table.c.id == bindparam("invoice"))
    change = change.values(paid=table.c.paid + cash, balance=table.c.balance - cash)
    session.execute(change, [{"invoice": invoice_id, "cash": amount} for invoice_id, amount in amounts.items()])
    for loaded in list(session.identity_map.values()):
        if isinstance(loaded, InvoiceRow):
            session.expire(loaded, ["paid", "balance"])
