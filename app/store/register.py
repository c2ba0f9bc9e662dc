"""Lists of invoices, and sums over them. Sums are always per currency."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from typing import Any, Literal, NamedTuple
from zoneinfo import ZoneInfo

from sqlalchemy import ColumnElement, Select, case, false, func, or_, select
from sqlalchemy.orm import Session, defer

from app.domain.status import Status
from app.store.search import containing
from app.store.tables import InvoiceRow, PaymentRow
from app.store.tables.report_indexes import HAS_WORDS

_ISSUED = InvoiceRow.number.is_not(None)
_STANDS = _ISSUED & InvoiceRow.voided_at.is_(None)
_UNDATED = InvoiceRow.invoice_date.is_(None)
_UNPAID = _ISSUED & (InvoiceRow.balance > 0)
_HANDED_BACK = ("refund", "stripe_refund", "stripe_dispute")
_NUMBER = re.compile(r"(.*?)([0-9]{1,15})")
_LATELY = timedelta(days=31)

Order = Literal["latest", "oldest", "biggest", "smallest"]


class Bounds(NamedTuple):
    """On the total, in minor units. Both count."""

    currency: str
    least: int
    most: int


@dataclass(frozen=True)
class InvoiceFilter:
    search: str = ""
    status: Status | None = None
    unpaid: bool = False
    client_id: str | None = None
    archived: bool | None = False
    """None means both."""
    dated_from: date | None = None
    dated_to: date | None = None
    timezone: str = "UTC"
    """A draft with no invoice date is dated the day on which it was made there."""
    due_from: date | None = None
    due_to: date | None = None
    totals: tuple[Bounds, ...] | None = None
    """An invoice must lie within the bounds of its own currency."""
    number: str = ""
    """Whole, or without its padding, or only the running number: INV-0012, inv-12, 12."""
    ids: tuple[str, ...] | None = None
    unsaved_client: str = ""
    """Drafts that bear this name and have no saved client. With `client_id`, those as well as that client's."""
    any_status: tuple[Status, ...] = ()
    part_paid: bool = False
    """Some is paid and some is owed. Unlike the status, this includes overdue invoices."""
    currency: str | None = None


@dataclass(frozen=True)
class Sum:
    currency: str
    amount: int
    count: int


def status_on(today: date) -> ColumnElement[str]:
    """`Standing.status` in SQL. A test holds the two together."""
    return case(
        (~_ISSUED, Status.DRAFT.value),
        (InvoiceRow.voided_at.is_not(None), Status.VOID.value),
        (InvoiceRow.written_off > 0, Status.WRITTEN_OFF.value),
        (InvoiceRow.credited >= InvoiceRow.total, Status.CREDITED.value),
        (InvoiceRow.balance <= 0, Status.PAID.value),
        (InvoiceRow.due_date < today, Status.OVERDUE.value),
        (InvoiceRow.paid > 0, Status.PARTIAL.value),
        (InvoiceRow.viewed_at.is_not(None), Status.VIEWED.value),
        else_=Status.SENT.value,
    )


def conditions_of(account_id: str, wanted: InvoiceFilter, today: date) -> list[ColumnElement[bool]]:
    conditions = [InvoiceRow.account_id == account_id]
    if words := containing(InvoiceRow.search_text, wanted.search):
        conditions += [*words, HAS_WORDS]
    if wanted.status:
        conditions.append(status_on(today) == wanted.status.value)
    if wanted.unpaid:
        conditions.append(_UNPAID)
    if wanted.part_paid:
        conditions.append(_UNPAID & (InvoiceRow.paid > 0))
    if wanted.currency:
        conditions.append(InvoiceRow.currency == wanted.currency)
    if wanted.any_status:
        conditions.append(status_on(today).in_([status.value for status in wanted.any_status]))
    if wanted.client_id or wanted.unsaved_client:
        conditions.append(_of_client(wanted))
    if wanted.number:
        conditions.append(_numbered(account_id, wanted.number))
    if wanted.ids is not None:
        conditions.append(InvoiceRow.id.in_(wanted.ids))
    if wanted.totals is not None:
        within = (
            (InvoiceRow.currency == code) & InvoiceRow.total.between(low, high) for code, low, high in wanted.totals
        )
        conditions.append(or_(false(), *within))
    if wanted.archived is not None:
        conditions.append(InvoiceRow.archived_at.is_not(None) if wanted.archived else InvoiceRow.archived_at.is_(None))
    return conditions + _dates(wanted)


def _dates(wanted: InvoiceFilter) -> list[ColumnElement[bool]]:
    conditions = []
    if wanted.due_from:
        conditions.append(InvoiceRow.due_date >= wanted.due_from)
    if wanted.due_to:
        conditions.append(InvoiceRow.due_date <= wanted.due_to)
    if wanted.dated_from:
        first = datetime.combine(wanted.dated_from, time.min, ZoneInfo(wanted.timezone))
        conditions.append((InvoiceRow.invoice_date >= wanted.dated_from) | _UNDATED & (InvoiceRow.created_at >= first))
    if wanted.dated_to:
        last = datetime.combine(wanted.dated_to, time.max, ZoneInfo(wanted.timezone))
        conditions.append((InvoiceRow.invoice_date <= wanted.dated_to) | _UNDATED & (InvoiceRow.created_at <= last))
    return conditions


def _of_client(wanted: InvoiceFilter) -> ColumnElement[bool]:
    saved = InvoiceRow.client_id == wanted.client_id if wanted.client_id and wanted.client_id.isalnum() else false()
    unsaved = InvoiceRow.client_id.is_(None) & (InvoiceRow.client_name == wanted.unsaved_client)
    return saved | unsaved if wanted.unsaved_client else saved


def _numbered(account_id: str, said: str) -> ColumnElement[bool]:
    # Apart, so that each is one pass over an index of numbers.
    ours = select(InvoiceRow.id).filter_by(account_id=account_id).correlate(None)
    whole = ours.where(func.lower(InvoiceRow.number) == said.lower())
    parts = _NUMBER.fullmatch(said)
    if parts is None:
        return InvoiceRow.id.in_(whole)
    short = ours.where(InvoiceRow.sequence == int(parts[2]), InvoiceRow.number.istartswith(parts[1], autoescape=True))
    return InvoiceRow.id.in_(whole.union_all(short))


def ranked(
    session: Session, account_id: str, wanted: InvoiceFilter, today: date, order: Order, home: str, places: range
) -> Sequence[InvoiceRow]:
    """Sizes are compared within a currency only, with `home` first. An undated draft counts as of today."""
    dated = func.coalesce(InvoiceRow.invoice_date, today)
    by_currency = InvoiceRow.currency != home, InvoiceRow.currency
    keys: dict[Order, tuple[Any, ...]] = {
        "latest": (dated.desc(), InvoiceRow.id.desc()),
        "oldest": (dated, InvoiceRow.id),
        "biggest": (*by_currency, InvoiceRow.total.desc(), InvoiceRow.id),
        "smallest": (*by_currency, InvoiceRow.total, InvoiceRow.id),
    }
    # Only ids are sorted, so that the rows with the invoices' content stay shut.
    query = select(InvoiceRow.id).where(*conditions_of(account_id, wanted, today)).order_by(*keys[order])
    query = query.slice(places.start, places.stop)
    ids: Sequence[str] = []
    if order == "latest" and wanted.search:
        # A common word fills the places from the last month, which spares reading every invoice's words.
        ids = session.scalars(query.where(_UNDATED | (InvoiceRow.invoice_date >= today - _LATELY))).all()
    if len(ids) < len(places):
        ids = session.scalars(query).all()
    rows = session.scalars(select(InvoiceRow).where(InvoiceRow.id.in_(ids)))
    return sorted(rows, key=lambda row: ids.index(row.id))


def page(
    session: Session, account_id: str, wanted: InvoiceFilter, today: date, after: str | None, size: int, *, whole: bool
) -> Sequence[InvoiceRow]:
    """Newest first. Without `whole`, the content is left in the database."""
    # Ids first, so that a search runs through an index and opens only the rows that it finds.
    ids = select(InvoiceRow.id).where(*conditions_of(account_id, wanted, today)).order_by(InvoiceRow.id.desc())
    if after:
        ids = ids.where(InvoiceRow.id < after)
    query = select(InvoiceRow).where(InvoiceRow.id.in_(ids.limit(size).correlate(None))).order_by(InvoiceRow.id.desc())
    if not whole:
        query = query.options(defer(InvoiceRow.draft, raiseload=True), defer(InvoiceRow.issued, raiseload=True))
    return session.scalars(query).all()


def balances(session: Session, account_id: str, wanted: InvoiceFilter, today: date) -> list[Sum]:
    query = select(InvoiceRow.currency, func.sum(InvoiceRow.balance), func.count())
    return _sums(session, query.where(_UNPAID, *conditions_of(account_id, wanted, today)).group_by(InvoiceRow.currency))


def invoiced(session: Session, account_id: str, client_id: str) -> list[Sum]:
    query = select(InvoiceRow.currency, func.sum(InvoiceRow.total), func.count())
    query = query.where(_STANDS, InvoiceRow.account_id == account_id, InvoiceRow.client_id == client_id)
    return _sums(session, query.group_by(InvoiceRow.currency))


def collected(session: Session, account_id: str, first: date, last: date) -> list[Sum]:
    """Money in less money handed back, and the number of payments. Credit moved between invoices is neither."""
    standing_payments = func.sum(case((PaymentRow.method.in_(_HANDED_BACK), 0), (PaymentRow.amount > 0, 1), else_=-1))
    query = select(PaymentRow.currency, func.sum(PaymentRow.amount), standing_payments)
    query = query.where(PaymentRow.account_id == account_id, PaymentRow.paid_on.between(first, last))
    return _sums(session, query.where(PaymentRow.transfer_id.is_(None)).group_by(PaymentRow.currency))


def balances_by_client(session: Session, account_id: str, client_ids: list[str]) -> dict[str, list[Sum]]:
    query = select(InvoiceRow.client_id, InvoiceRow.currency, func.sum(InvoiceRow.balance), func.count())
    query = query.where(_UNPAID, InvoiceRow.account_id == account_id, InvoiceRow.client_id.in_(client_ids))
    owed: dict[str, list[Sum]] = {client_id: [] for client_id in client_ids}
    for client_id, currency, amount, count in session.execute(
        query.group_by(InvoiceRow.client_id, InvoiceRow.currency)
    ):
        owed[str(client_id)].append(Sum(currency, int(amount), count))
    return owed


def _sums(session: Session, query: Select[str, int, int]) -> list[Sum]:
    return [
        Sum(currency, int(amount), int(count)) for currency, amount, count in sorted(session.execute(query)) if amount
    ]
