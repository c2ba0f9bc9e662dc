"""Tax by rate and period, as invoiced: the printed figures are added up, never worked out again."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from app.domain.periods import Interval, Period
from app.services.context import Actor
from app.services.reports.bounds import in_order, period_of, scope_of
from app.services.reports.flows import Flows
from app.store.reports import taxes


@dataclass(frozen=True)
class TaxLine:
    period: str
    """Such as 2026-03, 2026-Q1 or 2026."""
    name: str
    percent: Decimal
    base: int
    """Less credit notes and voids."""
    tax: Flows
    """`tax.invoiced` is what is left after them."""


@dataclass(frozen=True)
class TaxReport:
    period: Period
    interval: Interval
    lines: dict[str, list[TaxLine]]
    """By currency."""
    invoiced: dict[str, int]
    """With tax, and with the sales that bear none."""


def tax_by_rate(
    actor: Actor, first: date | None = None, last: date | None = None, interval: Interval = Interval.QUARTER
) -> TaxReport:
    """Without `first`, from the start of the year."""
    with actor.reading() as books:
        last = period_of(books, first, last).last
        period = Period(first or last.replace(month=1, day=1), last)
        invoiced: Counter[str] = Counter()
        bases: Counter[tuple[str, str, str, Decimal]] = Counter()
        sums: defaultdict[tuple[str, str, str, Decimal], Counter[str]] = defaultdict(Counter)
        for document in taxes.documents(scope_of(books), period.first, last):
            invoiced[document.currency] += document.kind.sign * document.total
            for charge in document.charges:
                key = document.currency, interval.name_of(document.day), charge.name.strip() or "Tax", charge.percent
                bases[key] += document.kind.sign * charge.base
                sums[key][document.kind] += charge.amount
        lines: dict[str, list[TaxLine]] = {currency: [] for currency in in_order(books, invoiced)}
        for key in sorted(sums):
            lines[key[0]].append(TaxLine(*key[1:], bases[key], Flows.of(sums[key])))
        return TaxReport(period, interval, lines, dict(invoiced))
