"""The ledger as dated movements. Every report over a period adds these up, so no two can disagree."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from enum import StrEnum
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, Text, case, cast, func, literal, null, select, union, union_all

from app.store.reports.scope import DELETED_CLIENT, Scope
from app.store.tables import ClientRow, InvoiceRow, PaymentRow
from app.store.tables.corrections import CreditNoteRow, WriteOffRow

BEGINNING = date(1900, 1, 1)


class Kind(StrEnum):
    """Only the first raises what a client owes."""

    ISSUED = "issued"
    COLLECTED = "collected"
    CREDITED = "credited"
    WRITTEN_OFF = "written_off"
    VOIDED = "voided"

    @property
    def sign(self) -> int:
        return 1 if self is Kind.ISSUED else -1


class Movement(NamedTuple):
    kind: Kind
    day: date
    currency: str
    amount: int
    invoice_id: str = ""
    invoice_number: str = ""
    due_date: date | None = None
    detail: str = ""
    """A payment's method, or a credit note's number."""
    id: str = ""
    reverses_id: str | None = None


@dataclass(frozen=True)
class Source:
    kind: Kind
    table: Any
    amount: Any
    day: Any
    within: ColumnElement[bool]
    """Picks the account's rows of the period."""

    def select(self, *columns: Any, joined: bool = True) -> Any:
        query = select(*columns).select_from(self.table).where(self.within)
        return query.join(InvoiceRow) if joined and self.table is not InvoiceRow else query

    @property
    def when(self) -> tuple[Any, ...]:
        """A void is stored as an instant, and SQLite knows no time zones. `day_in` finishes the job."""
        return (self.day, InvoiceRow.voided_at) if self.kind is Kind.VOIDED else (self.day,)

    def day_in(self, scope: Scope, when: list[Any]) -> date:
        day: date = max(when[0], scope.day_of(when[1])) if self.kind is Kind.VOIDED else when[0]
        return day


def sources(scope: Scope, first: date, last: date) -> list[Source]:
    """A correction to an invoice that is dated ahead counts from the invoice's date."""
    dated = InvoiceRow.invoice_date

    def rows(kind: Kind, table: Any, amount: Any, day: Any) -> Source:
        day = day if table is PaymentRow else case((day < dated, dated), else_=day)
        return Source(kind, table, amount, day, (table.account_id == scope.account_id) & day.between(first, last))

    return [
        Source(Kind.ISSUED, InvoiceRow, InvoiceRow.total, dated, scope.issued & dated.between(first, last)),
        rows(Kind.COLLECTED, PaymentRow, PaymentRow.amount, PaymentRow.paid_on),
        rows(Kind.CREDITED, CreditNoteRow, CreditNoteRow.total, CreditNoteRow.credited_on),
        rows(Kind.WRITTEN_OFF, WriteOffRow, WriteOffRow.amount, WriteOffRow.written_on),
        # The whole total: a void invoice has no credit notes, and voiding takes back its write-off.
        Source(Kind.VOIDED, InvoiceRow, InvoiceRow.total, dated, voided_between(scope, first, last)),
    ]


def voided_between(scope: Scope, first: date, last: date) -> ColumnElement[bool]:
    def by(day: date) -> ColumnElement[bool]:
        return (InvoiceRow.invoice_date <= day) & (InvoiceRow.voided_at <= scope.end_of(day))

    return scope.void & by(last) & ~by(first - timedelta(days=1))


def daily(scope: Scope, first: date, last: date, client_id: str | None = None) -> Iterator[Movement]:
    """Sums by day, which the indexes give without sorting."""
    for source in sources(scope, first, last):
        joined = client_id is not None or source.table is not PaymentRow
        keys = *source.when, source.table.currency
        query = source.select(func.sum(source.amount), *keys, joined=joined).group_by(*keys)
        query = query.where(InvoiceRow.client_id == client_id) if client_id else query
        for amount, *when, currency in scope.session.execute(query):
            yield Movement(source.kind, source.day_in(scope, when), currency, int(amount))


def by_client(scope: Scope, first: date, last: date) -> Iterator[tuple[Kind, str | None, str, str, int]]:
    """The kind, the client's id and name, the currency and the sum."""
    keys = InvoiceRow.client_id, InvoiceRow.currency
    for source in sources(scope, first, last):
        sums = source.select(*keys, func.sum(source.amount).label("amount")).group_by(*keys).subquery()
        query = select(func.coalesce(ClientRow.name, DELETED_CLIENT), sums)
        query = query.outerjoin_from(sums, ClientRow, ClientRow.id == sums.c.client_id)
        for name, client_id, currency, amount in scope.session.execute(query):
            yield source.kind, client_id, name, currency, int(amount)


def of_client(scope: Scope, first: date, last: date, client_id: str, most: int) -> list[Movement]:
    """Up to `most` of each kind."""
    return list(_single(scope, first, last, InvoiceRow.client_id == client_id, most))


def of_invoices_ever_in_credit(scope: Scope, last: date) -> list[Movement]:
    """Any other invoice's balance has only ever fallen, and not below zero."""
    payments = select(PaymentRow.invoice_id).where(PaymentRow.account_id == scope.account_id)
    suspects = union(
        select(InvoiceRow.id).where(scope.issued, InvoiceRow.balance < 0),
        select(InvoiceRow.id).where(scope.void),
        select(WriteOffRow.invoice_id).where(WriteOffRow.account_id == scope.account_id, WriteOffRow.amount < 0),
        payments.where(PaymentRow.amount < 0),
        payments.join(InvoiceRow).where(PaymentRow.paid_on < InvoiceRow.invoice_date),
    ).cte("suspects")
    return list(_single(scope, BEGINNING, last, InvoiceRow.id.in_(select(suspects))))


def _single(
    scope: Scope, first: date, last: date, wanted: ColumnElement[bool], most: int | None = None
) -> Iterator[Movement]:
    """In one statement, so that whatever `wanted` looks up is looked up once."""
    invoice = InvoiceRow.currency, InvoiceRow.id, InvoiceRow.number, InvoiceRow.due_date
    details: dict[Any, tuple[Any, Any]] = {
        PaymentRow: (PaymentRow.method, PaymentRow.reverses_id),
        CreditNoteRow: (CreditNoteRow.number, cast(null(), Text)),
    }
    by_kind, parts = {source.kind: source for source in sources(scope, first, last)}, []
    for kind, source in by_kind.items():
        detail, reverses = details.get(source.table, (literal(""), cast(null(), Text)))
        own: tuple[Any, ...] = source.amount, source.table.id, detail, reverses, source.day, InvoiceRow.voided_at
        columns: list[Any] = [each.label(f"c{at}") for at, each in enumerate((literal(kind.value), *invoice, *own))]
        parts.append(select(source.select(*columns).where(wanted).limit(most).subquery()))
    for kind, currency, invoice_id, number, due, amount, own_id, detail, reverses_id, *when in scope.session.execute(
        union_all(*parts)
    ):
        day = by_kind[kind].day_in(scope, when)
        yield Movement(Kind(kind), day, currency, amount, invoice_id, number, due, detail, own_id, reverses_id)
