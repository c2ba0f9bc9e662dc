"""The monthly summary. Each month opens with the balance that the one before closed with."""

from collections import Counter
from dataclasses import dataclass
from datetime import date

from app.domain.errors import InvalidInput
from app.domain.periods import Period, month_start
from app.services.context import Actor
from app.services.reminders import counts
from app.services.reports.bounds import in_order, period_of, scope_of
from app.services.reports.flows import Flows, flows_by
from app.store.reports import movements
from app.store.reports.movements import BEGINNING, Movement

MOST_MONTHS = 120


@dataclass(frozen=True)
class Month:
    period: Period
    opening: int
    flows: Flows
    credit: int
    """Held for clients at the month's end."""

    @property
    def closing(self) -> int:
        return self.opening + self.flows.change

    @property
    def outstanding(self) -> int:
        return self.closing + self.credit


@dataclass(frozen=True)
class Summary:
    period: Period
    months: dict[str, list[Month]]
    """By currency."""
    reminders_sent: dict[date, int]
    """By the month's first day, over all currencies."""


def monthly_summary(actor: Actor, first: date | None = None, last: date | None = None) -> Summary:
    with actor.reading() as books:
        period, scope = period_of(books, first, last), scope_of(books)
        months = period.months()
        if len(months) > MOST_MONTHS:
            raise InvalidInput("from", f"The summary covers {MOST_MONTHS} months at most. Choose a later start.")
        flows = flows_by(
            lambda each: (each.currency, month_start(each.day) if each.day >= period.first else None),
            movements.daily(scope, BEGINNING, period.last),
        )
        credit = _credit_held(movements.of_invoices_ever_in_credit(scope, period.last), months)
        summary = Summary(period, {}, dict(counts.sent_by_month(books, period.first, period.last)))
        for currency in in_order(books, (currency for currency, _ in flows)):
            balance, rolled = flows[currency, None].change, []
            for month, held in zip(months, credit, strict=True):
                rolled.append(Month(month, balance, flows[currency, month_start(month.first)], held[currency]))
                balance = rolled[-1].closing
            if any(month.opening or month.credit or month.flows != Flows() for month in rolled):
                summary.months[currency] = rolled
        return summary


def _credit_held(history: list[Movement], months: list[Period]) -> list[Counter[str]]:
    """By currency, at the end of each month."""
    waiting = sorted(history, key=lambda movement: movement.day, reverse=True)
    balances: Counter[str] = Counter()
    held: Counter[str] = Counter()
    at_month_ends = []
    for month in months:
        while waiting and waiting[-1].day <= month.last:
            movement = waiting.pop()
            before = balances[movement.invoice_id]
            after = balances[movement.invoice_id] = before + movement.kind.sign * movement.amount
            held[movement.currency] += min(0, before) - min(0, after)
        at_month_ends.append(held.copy())
    return at_month_ends
