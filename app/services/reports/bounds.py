"""What a report covers when the caller does not say."""

from collections.abc import Iterable
from datetime import date
from zoneinfo import ZoneInfo

from app.domain.periods import Period, month_start
from app.domain.terms import check_date
from app.services.context import Books
from app.store.reports.scope import Scope


def scope_of(books: Books) -> Scope:
    return Scope(books.session, books.account.id, ZoneInfo(books.business.timezone))


def period_of(books: Books, first: date | None, last: date | None) -> Period:
    """Up to today, from the start of the twelfth month back."""
    check_date("to", last)
    last = last or books.today
    return Period(first or month_start(last, -11), last)


def in_order(books: Books, currencies: Iterable[str]) -> list[str]:
    """The account's own comes first."""
    return sorted(set(currencies), key=lambda currency: (currency != books.business.currency, currency))
