"""The reports that come as one table, by name, so that every way in offers the same ones."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date

from app.documents.report_table import Table
from app.domain.ageing import Scale
from app.domain.errors import InvalidInput
from app.domain.periods import Interval
from app.services.context import Actor
from app.services.paging import check_paging
from app.services.reports import ageing, monthly, sales, tables, tax

PAGE_SIZE = 50


@dataclass(frozen=True)
class Choices:
    """Each report reads those that apply to it."""

    first: date | None = None
    last: date | None = None
    as_of: date | None = None
    scale: Scale = Scale.SHORT
    interval: Interval = Interval.QUARTER
    top: int = sales.TOP


REPORTS: dict[str, Callable[[Actor, Choices], Table]] = {
    "ageing": lambda actor, asked: tables.of_ageing(ageing.ageing(actor, asked.as_of, asked.scale)),
    "monthly": lambda actor, asked: tables.of_months(monthly.monthly_summary(actor, asked.first, asked.last)),
    "tax": lambda actor, asked: tables.of_tax(tax.tax_by_rate(actor, asked.first, asked.last, asked.interval)),
    "dso": lambda actor, asked: tables.of_dso(sales.dso(actor, asked.first, asked.last)),
    "top-clients": lambda actor, asked: tables.of_top_clients(
        sales.top_clients(actor, asked.first, asked.last, asked.top)
    ),
}


def page_of(table: Table, after: str | None, size: int = PAGE_SIZE) -> Table:
    check_paging("", after, size)
    if after and not (after.isascii() and after.isdigit() and len(after) < 10):
        raise InvalidInput("after", "That page marker is not one of ours. Start from the first page.")
    return table.page(int(after or 0), size)
