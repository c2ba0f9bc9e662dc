"""The invoice list and the dashboard's figures."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import partial

from app.domain.status import Status
from app.domain.terms import check_date
from app.services.cards.offers import Offers
from app.services.context import Actor, Books
from app.services.paging import PAGE_SIZE, Page, check_paging, page_of
from app.services.records import InvoiceRecord, record_of, standing_of
from app.store import register
from app.store.register import InvoiceFilter as InvoiceFilter
from app.store.register import Sum as Sum
from app.store.tables import InvoiceRow

_RECENT = 8


@dataclass(frozen=True)
class Entry:
    """One row of a list."""

    id: str
    number: str | None
    client_name: str
    status: Status
    currency: str
    total: int
    balance: int
    dated: date
    due_date: date | None
    """None on a draft whose term starts at issue."""
    overpaid: int = 0


@dataclass(frozen=True)
class Dashboard:
    outstanding: list[Sum]
    overdue: list[Sum]
    paid_this_month: list[Sum]
    recent: list[Entry]


def list_entries(actor: Actor, wanted: InvoiceFilter, after: str | None = None, size: int = PAGE_SIZE) -> Page[Entry]:
    check_paging(wanted.search, after, size)
    with actor.reading() as books:
        return _entries(books, wanted, after, size)


def list_invoices(
    actor: Actor, wanted: InvoiceFilter, after: str | None = None, size: int = PAGE_SIZE
) -> Page[InvoiceRecord]:
    check_paging(wanted.search, after, size)
    with actor.reading() as books:
        rows = _rows(books, wanted, after, size, whole=True)
        return page_of(rows, size, partial(record_of, books, among=Offers(books, rows)))


def dashboard(actor: Actor) -> Dashboard:
    with actor.reading() as books:
        session, account_id, today = books.session, books.account.id, books.today
        return Dashboard(
            outstanding=register.balances(session, account_id, InvoiceFilter(archived=None), today),
            overdue=register.balances(session, account_id, InvoiceFilter(status=Status.OVERDUE, archived=None), today),
            paid_this_month=register.collected(session, account_id, today.replace(day=1), today),
            recent=_entries(books, InvoiceFilter(), None, _RECENT).items,
        )


def _entries(books: Books, wanted: InvoiceFilter, after: str | None, size: int) -> Page[Entry]:
    return page_of(_rows(books, wanted, after, size, whole=False), size, partial(entry_of, books))


def _rows(books: Books, wanted: InvoiceFilter, after: str | None, size: int, *, whole: bool) -> Sequence[InvoiceRow]:
    check_date("from", wanted.dated_from)
    check_date("to", wanted.dated_to)
    wanted = replace(wanted, timezone=books.business.timezone)
    return register.page(books.session, books.account.id, wanted, books.today, after, size + 1, whole=whole)


def entry_of(books: Books, row: InvoiceRow) -> Entry:
    standing = standing_of(row, row.due_date or books.today)
    return Entry(
        id=row.id,
        number=row.number,
        client_name=row.client_name,
        status=standing.status(books.today),
        currency=row.currency,
        total=row.total,
        balance=standing.amount_due,
        dated=row.invoice_date or books.local_date(row.created_at),
        due_date=row.due_date,
        overpaid=standing.overpaid,
    )
