"""Who buys the most, and how long sales take to turn into money."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction

from app.domain.ageing import days_sales_outstanding, tenths
from app.domain.errors import InvalidInput
from app.domain.periods import Period
from app.services.context import Actor
from app.services.paging import MAX_PAGE_SIZE
from app.services.reports import ageing
from app.services.reports.bounds import in_order, period_of, scope_of
from app.services.reports.flows import Flows, flows_by
from app.store.reports import movements

DSO_DAYS = 90
TOP = 10


@dataclass(frozen=True)
class Dso:
    outstanding: int
    invoiced: int
    days: Decimal | None
    """None where nothing was invoiced."""


@dataclass(frozen=True)
class DsoReport:
    period: Period
    currencies: dict[str, Dso]


@dataclass(frozen=True)
class TopClient:
    client_id: str | None
    name: str
    flows: Flows
    share: Decimal | None
    """Percent of what all clients were invoiced."""


@dataclass(frozen=True)
class TopClients:
    period: Period
    clients: dict[str, list[TopClient]]
    """By currency."""
    totals: dict[str, Flows]
    """Of all clients, listed or not."""


def dso(actor: Actor, first: date | None = None, last: date | None = None) -> DsoReport:
    with actor.reading() as books:
        last = period_of(books, first, last).last
        period = Period(first or last - timedelta(days=DSO_DAYS - 1), last)
        owed = {currency: aged.outstanding for currency, aged in ageing.totals(books, last).items()}
        flows = flows_by(lambda each: each.currency, movements.daily(scope_of(books), period.first, last))
        report = DsoReport(period, {})
        for currency in in_order(books, [*owed, *flows]):
            figures = owed.get(currency, 0), flows[currency].invoiced
            report.currencies[currency] = Dso(*figures, days_sales_outstanding(*figures, period.days))
        return report


def top_clients(actor: Actor, first: date | None = None, last: date | None = None, size: int = TOP) -> TopClients:
    """Ranked by what was invoiced, less voids and credit notes."""
    if not 1 <= size <= MAX_PAGE_SIZE:
        raise InvalidInput("top", f"The list holds between 1 and {MAX_PAGE_SIZE} clients.")
    with actor.reading() as books:
        period = period_of(books, first, last)
        sums: defaultdict[str, defaultdict[tuple[str | None, str], Counter[str]]] = defaultdict(
            lambda: defaultdict(Counter)
        )
        whole: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for kind, client_id, name, currency, amount in movements.by_client(scope_of(books), period.first, period.last):
            sums[currency][client_id, name][kind] += amount
            whole[currency][kind] += amount
        totals = {currency: Flows.of(whole[currency]) for currency in in_order(books, whole)}
        return TopClients(period, {each: _ranked(sums[each], totals[each], size) for each in totals}, totals)


def _ranked(sums: dict[tuple[str | None, str], Counter[str]], total: Flows, size: int) -> list[TopClient]:
    def share(flows: Flows) -> Decimal | None:
        return tenths(Fraction(100 * flows.invoiced, total.invoiced)) if total.invoiced > 0 else None

    clients = ((client_id, name, Flows.of(each)) for (client_id, name), each in sums.items())
    best = sorted(clients, key=lambda client: (-client[2].invoiced, client[1].casefold()))[:size]
    return [TopClient(client_id, name, flows, share(flows)) for client_id, name, flows in best]
