"""What the dashboard adds once there is something to show: trends, and what needs attention."""

from dataclasses import dataclass
from datetime import date, timedelta

from app.domain.periods import Period, month_start
from app.services.bank.counts import queued_count
from app.services.context import Actor, Books
from app.services.mail.posting import State
from app.services.recurring.viewing import State as Recurring
from app.services.reminders.counts import waiting_count
from app.services.reports import ageing
from app.services.reports.ageing import Aged
from app.services.reports.bounds import in_order, scope_of
from app.services.reports.flows import Flows, flows_by
from app.store import recurring
from app.store.reports import loose_ends, movements
from app.store.reports.loose_ends import Found

MONTHS = 6
OLD_DRAFT = timedelta(days=14)
RECENT_MAIL = timedelta(days=30)


@dataclass(frozen=True)
class Attention:
    reminders_waiting: int
    bank_rows_queued: int
    failed_mail: Found
    overpaid: Found
    old_drafts: Found
    schedules_held: int = 0
    recurring_unsent: int = 0


@dataclass(frozen=True)
class Trend:
    months: dict[date, Flows]
    aged: Aged | None


@dataclass(frozen=True)
class Outlook:
    attention: Attention
    trends: dict[str, Trend]
    """By currency. Empty until there is an earlier month to compare with, or something is overdue."""


def outlook(actor: Actor) -> Outlook:
    with actor.reading() as books:
        return Outlook(_attention(books), _trends(books))


def _attention(books: Books) -> Attention:
    scope = scope_of(books)
    return Attention(
        reminders_waiting=waiting_count(books),
        bank_rows_queued=queued_count(books),
        failed_mail=loose_ends.last_mail_in_state(scope, State.FAILED, books.now - RECENT_MAIL),
        overpaid=loose_ends.overpaid(scope),
        old_drafts=loose_ends.drafts_made_before(scope, books.now - OLD_DRAFT),
        schedules_held=recurring.count_in_state(books.session, books.account.id, Recurring.HELD),
        recurring_unsent=sum(recurring.unsent(books.session, books.account.id).values()),
    )


def _trends(books: Books) -> dict[str, Trend]:
    period = Period(month_start(books.today, 1 - MONTHS), books.today)
    moved = movements.daily(scope_of(books), period.first, period.last)
    flows = flows_by(lambda each: (each.currency, month_start(each.day)), moved)
    aged = ageing.totals(books, books.today)
    if not any(month < month_start(books.today) for _, month in flows) and not any(
        each.overdue for each in aged.values()
    ):
        return {}
    return {
        currency: Trend({month.first: flows[currency, month.first] for month in period.months()}, aged.get(currency))
        for currency in in_order(books, [*aged, *(currency for currency, _ in flows)])
    }
