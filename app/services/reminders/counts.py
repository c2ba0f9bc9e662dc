"""Figures about reminders, for the dashboard and the reports."""

from collections import Counter
from datetime import date, datetime, time, timedelta
from zoneinfo import ZoneInfo

from app.services.context import Books
from app.store import reminders


def waiting_count(books: Books) -> int:
    """All that the queue shows: drafts, prompts, and mail that failed."""
    return reminders.count_queued(books.session, books.account.id)


def sent_by_month(books: Books, first: date, last: date) -> dict[date, int]:
    """Those that a mail server accepted from `first` to `last` inclusive, by the first day of their month."""
    zone = ZoneInfo(books.business.timezone)
    start, end = (datetime.combine(day, time.min, zone) for day in (first, last + timedelta(days=1)))
    moments = reminders.sent_between(books.session, books.account.id, start, end)
    return dict(Counter(books.local_date(moment).replace(day=1) for moment in moments if moment))
