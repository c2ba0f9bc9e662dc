"""Sales in every currency as one total, each at its invoice's stored rate and never at today's."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import date

from app.documents.report_table import Column, Row, Section, Table
from app.domain.exchange import ExchangeRate, in_home_currency
from app.domain.rounding import Rounding
from app.services.context import Actor
from app.services.reports.bounds import in_order, period_of, scope_of
from app.services.reports.tables import covering
from app.store.reports import converted

MOST_NAMED = 50
_COLUMNS = (
    Column("invoiced_in", "Invoiced in", "text"),
    *(Column("net", "Net"), Column("tax", "Tax"), Column("total", "Total")),
    Column("left_out", "Documents left out", "number"),
)


@dataclass(frozen=True)
class LeftOut:
    invoice_id: str
    number: str
    currency: str
    total: int
    rate_into: str | None
    """Set where it has a rate, but into another currency, such as a former home currency."""


@dataclass(frozen=True)
class HomeTotals:
    table: Table
    left_out: list[LeftOut]
    left_out_count: int


def is_offered(actor: Actor) -> bool:
    with actor.reading() as books:
        return converted.has_foreign(scope_of(books), books.business.currency)


def home_totals(actor: Actor, first: date | None = None, last: date | None = None) -> HomeTotals:
    """Each document is rounded by itself, so the tax is the sum of what was printed."""
    with actor.reading() as books:
        period, scope, home = period_of(books, first, last), scope_of(books), books.business.currency
        sums: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for alike in converted.documents(scope, period.first, period.last, home):
            sums[alike.currency].update(_figures(alike, home, period.last))
        keys = [column.key for column in _COLUMNS[1:]]
        rows: list[Row] = [
            {"currency": home, "invoiced_in": currency} | {key: sums[currency][key] for key in keys}
            for currency in in_order(books, sums)
        ]
        total: Row = {"currency": home} | {key: sum(row[key] for row in rows) for key in keys}
        count, named = converted.without_rate(scope, period.first, period.last, home, MOST_NAMED)
        table = Table(_COLUMNS, [Section(home, rows, total)] if rows else [], covering(period))
        return HomeTotals(table, [LeftOut(*each) for each in named], count)


def _figures(alike: converted.Alike, home: str, day: date) -> dict[str, int]:
    total, tax = alike.total, alike.tax
    if alike.currency != home:
        if alike.rate is None:
            return {"left_out": alike.documents}
        rate, rounding = ExchangeRate(home, alike.rate, "", day), Rounding(alike.rounding or Rounding.HALF_EVEN)
        total, tax = (in_home_currency(amount, alike.currency, rate, rounding) for amount in (total, tax))
    times = alike.kind.sign * alike.documents
    return {"net": times * (total - tax), "tax": times * tax, "total": times * total}
