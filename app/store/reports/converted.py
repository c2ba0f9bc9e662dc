"""Invoices, voids and credit notes with the rates stored for them."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from sqlalchemy import case, exists, func, select, union

from app.store.exchange import text_at
from app.store.reports.movements import Kind, Source, sources
from app.store.reports.scope import Scope
from app.store.reports.taxes import charges_in, taxes_of
from app.store.tables import InvoiceRow
from app.store.tables.exchange import InvoiceRateRow


class Alike(NamedTuple):
    """Documents that convert to the same figures."""

    kind: Kind
    currency: str
    total: int
    tax: int
    rate: Decimal | None
    rounding: str | None
    documents: int


def has_foreign(scope: Scope, home: str) -> bool:
    return bool(scope.session.scalar(select(exists().where(scope.issued, InvoiceRow.currency != home))))


def documents(scope: Scope, first: date, last: date, home: str) -> Iterator[Alike]:
    for source in _sales(scope, first, last):
        table = source.table
        rounding = case((table.currency != home, text_at(scope.session, table.issued, "content", "bill", "rounding")))
        columns = table.currency, table.total, taxes_of(scope, table.issued).label("taxes"), InvoiceRateRow.rate
        each = _with_rates(source.select(*columns, rounding.label("rounding")), home).subquery()
        query = select(each, func.count()).group_by(*each.c).execution_options(yield_per=2000)
        for currency, total, taxes, rate, rule, count in scope.session.execute(query):
            tax = sum(charge.amount for charge in charges_in(taxes))
            yield Alike(source.kind, currency, total, tax, Decimal(rate) if rate else None, rule, count)


def without_rate(scope: Scope, first: date, last: date, home: str, most: int) -> tuple[int, list[Any]]:
    """How many invoices, and the first ones' id, number, currency, total and any currency they have a rate into."""
    lacking = (InvoiceRow.currency != home) & InvoiceRateRow.rate.is_(None)
    ids = union(*(_with_rates(each.select(InvoiceRow.id), home).where(lacking) for each in _sales(scope, first, last)))
    found = ids.subquery()
    other = select(func.min(InvoiceRateRow.home_currency)).where(InvoiceRateRow.invoice_id == InvoiceRow.id)
    query = select(InvoiceRow.id, InvoiceRow.number, InvoiceRow.currency, InvoiceRow.total, other.scalar_subquery())
    query = query.where(InvoiceRow.id.in_(select(found))).order_by(InvoiceRow.id).limit(most)
    return scope.session.scalar(select(func.count()).select_from(found)) or 0, list(scope.session.execute(query))


def _sales(scope: Scope, first: date, last: date) -> list[Source]:
    return [each for each in sources(scope, first, last) if each.kind in (Kind.ISSUED, Kind.CREDITED, Kind.VOIDED)]


def _with_rates(query: Any, home: str) -> Any:
    ours = (InvoiceRateRow.invoice_id == InvoiceRow.id) & (InvoiceRateRow.home_currency == home)
    return query.outerjoin(InvoiceRateRow, ours)
