"""Invoices and credit notes as numbered documents: the register, and the runs of their numbers."""

from collections.abc import Iterator
from datetime import date, datetime
from typing import Any, NamedTuple

from sqlalchemy import func, literal, select, tuple_

from app.store.register import status_on
from app.store.reports.scope import Scope
from app.store.reports.taxes import charges_in, taxes_of
from app.store.tables import AuditRow, CounterRow, InvoiceRow
from app.store.tables.corrections import CreditNoteRow


class Place(NamedTuple):
    """The register's order."""

    day: date
    is_credit_note: bool
    sequence: int
    id: str


class Listed(NamedTuple):
    place: Place
    number: str
    status: str
    currency: str
    total: int
    invoice_id: str
    invoice_number: str
    client_name: str
    tax: int


class Run(NamedTuple):
    """Numbers of a series with none missing between them."""

    series: str
    first: int
    last: int
    begun_at: datetime


def page(scope: Scope, first: date, last: date, today: date, after: Place | None, size: int) -> list[Listed]:
    kinds: list[tuple[Any, Any, Any]] = [
        (InvoiceRow, InvoiceRow.invoice_date, status_on(today)),
        (CreditNoteRow, CreditNoteRow.credited_on, literal("")),
    ]
    found = []
    for table, day, status in kinds:
        is_note = table is CreditNoteRow
        order = day, table.sequence, table.id
        about = InvoiceRow.id, InvoiceRow.number, InvoiceRow.client_name
        query = select(*order, table.number, status, table.currency, table.total, *about, taxes_of(scope, table.issued))
        query = (
            query.join_from(table, InvoiceRow).where(table.account_id == scope.account_id)
            if is_note
            else query.where(scope.issued)
        )
        query = query.where(day.between(max(first, after.day) if after else first, last))
        if after:
            place = tuple_(day, literal(int(is_note)), table.sequence, table.id)
            query = query.where(place > (after.day, int(after.is_credit_note), after.sequence, after.id))
        for dated, sequence, own_id, *facts, taxes in scope.session.execute(query.order_by(*order).limit(size)):
            tax = sum(charge.amount for charge in charges_in(taxes))
            found.append(Listed._make([Place(dated, is_note, sequence, own_id), *facts, tax]))
    return sorted(found)[:size]


def invoice_runs(scope: Scope) -> list[Run]:
    rank = func.row_number().over(partition_by=InvoiceRow.series, order_by=InvoiceRow.sequence)
    columns = InvoiceRow.series, InvoiceRow.sequence, InvoiceRow.issued_at, InvoiceRow.sequence - rank
    return list(_runs(scope, select(*columns).where(scope.issued)))


def credit_note_runs(scope: Scope) -> list[Run]:
    sequence = CreditNoteRow.sequence
    columns = literal(""), sequence, CreditNoteRow.created_at, sequence - func.row_number().over(order_by=sequence)
    return list(_runs(scope, select(*columns).where(CreditNoteRow.account_id == scope.account_id)))


def _runs(scope: Scope, ranked: Any) -> Iterator[Run]:
    """A number less its rank stays the same until one is skipped."""
    series, sequence, made_at, skipped = ranked.subquery().c
    query = select(series, func.min(sequence), func.max(sequence), func.min(made_at)).group_by(series, skipped)
    return map(Run._make, scope.session.execute(query.order_by(series, skipped)))


def last_taken(scope: Scope, kind: str) -> dict[str, int]:
    query = select(CounterRow.series, CounterRow.value).filter_by(account_id=scope.account_id, kind=kind)
    return {row.series: row.value for row in scope.session.execute(query)}


def first_numbers_chosen_at(scope: Scope) -> list[datetime]:
    query = select(AuditRow.at, AuditRow.details).filter_by(account_id=scope.account_id, subject_id=scope.account_id)
    return sorted(at for at, details in scope.session.execute(query) if "first_number" in details.get("fields", ""))
