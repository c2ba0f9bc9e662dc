"""Engagements and time entries."""

from collections.abc import Sequence
from datetime import date
from fractions import Fraction
from typing import Any, TypeVar

from sqlalchemy import ColumnElement, func, select, tuple_
from sqlalchemy.orm import Session

from app.domain.engagement_billing import Spent
from app.store.tables import ClientRow
from app.store.tables.time import MS_AN_HOUR, EngagementRow, FeeRow, TimeImportRow, TimeMarkRow
from app.store.tables.time import TimeEntryRow as Entry

Row = TypeVar("Row", EngagementRow, Entry, TimeImportRow)
_OPEN = Entry.billed_in_id.is_(None), Entry.billable.is_(True), Entry.invoiced_elsewhere.is_(False)
_SUM = func.sum(Entry.milliseconds)


def get(session: Session, table: type[Row], account_id: str, row_id: str) -> Row | None:
    return session.scalar(select(table).filter_by(account_id=account_id, id=row_id)) if row_id.isalnum() else None


def engagements(session: Session, account_id: str) -> list[tuple[EngagementRow, str]]:
    """Each with its client's name."""
    query = select(EngagementRow, ClientRow.name).join(ClientRow).where(EngagementRow.account_id == account_id)
    return [(row, name) for row, name in session.execute(query.order_by(ClientRow.name_key, EngagementRow.id))]


def closing_by(session: Session, day: date) -> list[tuple[str, str]]:
    query = select(EngagementRow.account_id, EngagementRow.id).where(EngagementRow.closes_on <= day)
    return [(account_id, row_id) for account_id, row_id in session.execute(query.order_by(EngagementRow.id))]


def entries(session: Session, account_id: str, *where: ColumnElement[bool], **equal: Any) -> Sequence[Entry]:
    query = select(Entry).filter_by(account_id=account_id, **equal).where(*where)
    # `billed_in_id` also changes behind the session's back, by a foreign key or a bulk update.
    return session.scalars(query.order_by(Entry.worked_on, Entry.id).execution_options(populate_existing=True)).all()


def unbilled(session: Session, account_id: str, engagement_id: str) -> Sequence[Entry]:
    return entries(session, account_id, *_OPEN, engagement_id=engagement_id)


def imported_between(session: Session, account_id: str, first: date, last: date) -> Sequence[Entry]:
    return entries(session, account_id, Entry.worked_on.between(first, last), Entry.mark != "")


def page(session: Session, account_id: str, engagement_id: str, after: Entry | None, size: int) -> Sequence[Entry]:
    query = select(Entry).filter_by(account_id=account_id)
    if engagement_id:
        query = query.filter_by(engagement_id=engagement_id)
    if after:
        query = query.where(tuple_(Entry.worked_on, Entry.id) < (after.worked_on, after.id))
    return session.scalars(query.order_by(Entry.worked_on.desc(), Entry.id.desc()).limit(size)).all()


def open_hours(session: Session, account_id: str) -> dict[str | None, Fraction]:
    query = select(Entry.engagement_id, _SUM).where(Entry.account_id == account_id, *_OPEN)
    return {key: _hours(total) for key, total in session.execute(query.group_by(Entry.engagement_id))}


def waiting(session: Session, account_id: str) -> list[tuple[str, str, int, Fraction]]:
    """By client and project: how many entries have no engagement, and their hours."""
    names = Entry.client_name, Entry.project
    query = select(*names, func.count(), _SUM).where(Entry.account_id == account_id, Entry.engagement_id.is_(None))
    found = session.execute(query.where(*_OPEN).group_by(*names).order_by(*names))
    return [(client, project, count, _hours(total)) for client, project, count, total in found]


def spent(session: Session, engagement_id: str) -> list[Spent]:
    """What counts against a cap: time that was billed, here or elsewhere."""
    billed = Entry.billed_in_id.is_not(None) | (Entry.invoiced_elsewhere & Entry.billable)
    query = select(Entry.worked_on, Entry.rate, _SUM).where(Entry.engagement_id == engagement_id, billed)
    found = session.execute(query.group_by(Entry.worked_on, Entry.rate))
    return [(day, rate, _hours(total)) for day, rate, total in found]


def billed_in(session: Session, account_id: str, invoice_id: str) -> tuple[str | None, int, Fraction, bool]:
    """The engagement, how many entries, their hours, and whether those were priced."""
    figures = func.min(Entry.engagement_id), func.count(), _SUM, func.count(Entry.rate)
    query = select(*figures).where(Entry.account_id == account_id, Entry.billed_in_id == invoice_id)
    engagement_id, count, total, priced = session.execute(query).one()
    return engagement_id, count, _hours(total or 0), bool(priced)


def billed_months(session: Session, engagement_id: str) -> set[date]:
    query = select(FeeRow.month).where(FeeRow.engagement_id == engagement_id, FeeRow.billed_in_id.is_not(None))
    return set(session.scalars(query))


def marks(session: Session, account_id: str, lowest: str, highest: str) -> set[str]:
    within = TimeMarkRow.account_id == account_id, TimeMarkRow.mark.between(lowest, highest)
    return set(session.scalars(select(TimeMarkRow.mark).where(*within)))


def latest_imports(session: Session, account_id: str, size: int) -> Sequence[TimeImportRow]:
    query = select(TimeImportRow).where(TimeImportRow.account_id == account_id, TimeImportRow.imported > 0)
    return session.scalars(query.order_by(TimeImportRow.id.desc()).limit(size)).all()


def _hours(milliseconds: int) -> Fraction:
    return Fraction(int(milliseconds), MS_AN_HOUR)
