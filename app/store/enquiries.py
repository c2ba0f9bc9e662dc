"""Counts, rankings and sums over a filter of invoices, for questions asked in words. Always per currency."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from sqlalchemy import case, func, select
from sqlalchemy.orm import Session

from app.store.register import InvoiceFilter, conditions_of
from app.store.reports.movements import Kind, sources
from app.store.reports.scope import DELETED_CLIENT, Scope
from app.store.tables import ClientRow, InvoiceRow, PaymentRow


class Tally(NamedTuple):
    currency: str
    invoices: int
    total: int
    standing: int
    """How many are issued and not void. The last two figures are of these."""
    standing_total: int
    owed: int


class Debt(NamedTuple):
    client_id: str | None
    name: str
    currency: str
    amount: int


def tallies(session: Session, account_id: str, wanted: InvoiceFilter, today: date) -> list[Tally]:
    stands = InvoiceRow.number.is_not(None) & InvoiceRow.voided_at.is_(None)
    parts = (stands, 1), (stands, InvoiceRow.total), (stands & (InvoiceRow.balance > 0), InvoiceRow.balance)
    sums = (func.sum(case(part, else_=0)) for part in parts)
    query = select(InvoiceRow.currency, func.count(), func.sum(InvoiceRow.total), *sums)
    query = query.where(*conditions_of(account_id, wanted, today)).group_by(InvoiceRow.currency)
    return [Tally(currency, *map(int, figures)) for currency, *figures in session.execute(query)]


def debts(session: Session, account_id: str, unpaid: InvoiceFilter, today: date) -> list[Debt]:
    keys = InvoiceRow.client_id, InvoiceRow.currency
    query = select(*keys, func.sum(InvoiceRow.balance).label("amount"))
    sums = query.where(*conditions_of(account_id, unpaid, today)).group_by(*keys).subquery()
    named = select(func.coalesce(ClientRow.name, DELETED_CLIENT), sums)
    rows = session.execute(named.outerjoin_from(sums, ClientRow, ClientRow.id == sums.c.client_id))
    return [Debt(client_id, name, currency, int(amount)) for name, client_id, currency, amount in rows]


def moved(scope: Scope, kind: Kind, first: date, last: date, client_id: str | None) -> dict[str, int]:
    """One kind of the movements that the reports add up."""
    source = next(each for each in sources(scope, first, last) if each.kind is kind)
    joined = client_id is not None or kind is not Kind.COLLECTED
    query = source.select(source.table.currency, func.sum(source.amount), joined=joined)
    query = query.where(InvoiceRow.client_id == client_id) if client_id else query
    return {currency: int(amount) for currency, amount in scope.session.execute(query.group_by(source.table.currency))}


def first_day(session: Session, account_id: str, at_latest: date) -> date:
    """No movement is dated before it."""
    columns = InvoiceRow.invoice_date, PaymentRow.paid_on
    firsts = (session.scalar(select(func.min(each)).where(each.class_.account_id == account_id)) for each in columns)
    return min(filter(None, (at_latest, *firsts)))


def currencies(session: Session, account_id: str) -> Sequence[str]:
    return session.scalars(select(InvoiceRow.currency).filter_by(account_id=account_id).distinct()).all()


def unsaved_clients(session: Session, account_id: str) -> Sequence[str]:
    """A client is saved at issue, so these are named on drafts only."""
    query = select(InvoiceRow.client_name).filter_by(account_id=account_id, number=None, client_id=None)
    return session.scalars(query.where(InvoiceRow.client_name != "").distinct()).all()
