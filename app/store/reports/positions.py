"""What each invoice stood at when a day ended: today's balance, with all that came later undone."""

from collections.abc import Sequence
from datetime import date
from typing import Any

from sqlalchemy import ColumnElement, Row, Subquery, case, func, select, union_all

from app.store.reports.scope import DELETED_CLIENT, Scope
from app.store.tables import ClientRow, InvoiceRow, PaymentRow
from app.store.tables.corrections import CreditNoteRow, WriteOffRow


def by_currency(scope: Scope, as_of: date, earliest_dues: Sequence[date]) -> Sequence[Row[*tuple[Any, ...]]]:
    """The currency, the client credit, then what is owed with a due date on or after each of `earliest_dues`."""
    held = _positions(scope, as_of)
    query = select(held.c.currency, *_sums(held, earliest_dues)).group_by(held.c.currency)
    return scope.session.execute(query).all()


def by_client(scope: Scope, as_of: date, earliest_dues: Sequence[date]) -> Sequence[Row[*tuple[Any, ...]]]:
    """Like `by_currency`, after the client's name and id."""
    held = _positions(scope, as_of)
    keys = held.c.client_id, held.c.currency
    sums = select(*keys, *_sums(held, earliest_dues)).group_by(*keys).subquery()
    query = select(func.coalesce(ClientRow.name, DELETED_CLIENT), sums)
    return scope.session.execute(query.outerjoin_from(sums, ClientRow, ClientRow.id == sums.c.client_id)).all()


def _sums(held: Subquery, earliest_dues: Sequence[date]) -> list[ColumnElement[int]]:
    amount = held.c.amount
    owed = (func.sum(case(((amount > 0) & (held.c.due_date >= day), amount), else_=0)) for day in earliest_dues)
    return [func.sum(case((amount < 0, -amount), else_=0)), *owed]


def _positions(scope: Scope, as_of: date) -> Subquery:
    """A row for each invoice with something open. A negative amount is the client's credit."""
    parts = union_all(*_today(scope, as_of), *_later(scope, as_of), _prepaid(scope, as_of)).subquery()
    keys = parts.c.id, parts.c.client_id, parts.c.currency, parts.c.due_date
    amount = func.sum(parts.c.amount)
    return select(*keys, amount.label("amount")).group_by(*keys).having(amount != 0).subquery()


def _part(amount: Any) -> Any:
    return select(InvoiceRow.id, InvoiceRow.client_id, InvoiceRow.currency, InvoiceRow.due_date, amount.label("amount"))


def _today(scope: Scope, as_of: date) -> list[Any]:
    dated = InvoiceRow.invoice_date <= as_of
    void = case((InvoiceRow.voided_at > scope.end_of(as_of), InvoiceRow.total), else_=0) - InvoiceRow.paid
    return [
        # Two ranges of the index, which pass over everything that is settled.
        _part(InvoiceRow.balance).where(scope.issued, dated, InvoiceRow.balance > 0),
        _part(InvoiceRow.balance).where(scope.issued, dated, InvoiceRow.balance < 0),
        _part(void).where(scope.void, dated),
    ]


def _later(scope: Scope, as_of: date) -> list[Any]:
    dated = InvoiceRow.invoice_date <= as_of
    # Changes no result. Ids grow with time, so it rules out most later payments before their invoice is looked up.
    newest = select(func.max(InvoiceRow.id)).where(scope.issued, dated).correlate(None).scalar_subquery()
    tables: list[tuple[Any, Any, Any]] = [
        (PaymentRow, PaymentRow.amount, (PaymentRow.paid_on > as_of) & (PaymentRow.invoice_id <= newest)),
        (CreditNoteRow, CreditNoteRow.total, CreditNoteRow.credited_on > as_of),
        (WriteOffRow, WriteOffRow.amount, WriteOffRow.written_on > as_of),
    ]
    return [
        _part(amount).join_from(table, InvoiceRow).where(table.account_id == scope.account_id, later, dated)
        for table, amount, later in tables
    ]


def _prepaid(scope: Scope, as_of: date) -> Any:
    """Money that came before its invoice's date."""
    undated = InvoiceRow.invoice_date > as_of
    oldest = select(func.min(InvoiceRow.id)).where(scope.issued, undated).correlate(None).scalar_subquery()
    early = (PaymentRow.paid_on <= as_of) & (PaymentRow.invoice_id >= oldest)
    query = _part(-PaymentRow.amount).join_from(PaymentRow, InvoiceRow)
    return query.where(PaymentRow.account_id == scope.account_id, oldest.is_not(None), early, undated)
