"""The monthly count of new invoices."""

from app.domain.plans import Quota, quota_month
from app.services.context import Books
from app.services.errors import QuotaReached
from app.store import counters
from app.store.counters import Counted


def quota_of(books: Books) -> Quota:
    month = quota_month(books.now)
    return Quota(books.plan, month, counters.current(books.session, books.account.id, Counted.DRAFTS, str(month)))


def check_quota(books: Books) -> Quota:
    quota = quota_of(books)
    if quota.left == 0:
        raise QuotaReached(quota)
    return quota


def count_new_invoice(books: Books) -> None:
    quota = check_quota(books)
    counters.set_to(books.session, books.account.id, Counted.DRAFTS, str(quota.month), quota.used + 1)
