"""Who owed what at the end of a day, and how late it was."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from itertools import pairwise

from app.domain.ageing import Scale
from app.domain.terms import check_date
from app.services.context import Actor, Books
from app.services.reports.bounds import in_order, scope_of
from app.store.reports import positions


@dataclass(frozen=True)
class Aged:
    amounts: tuple[int, ...]
    """One for each bucket of the scale. The first is not yet due."""
    credit: int
    """Held for the client. It is never set against what they owe."""

    @property
    def outstanding(self) -> int:
        return sum(self.amounts)

    @property
    def overdue(self) -> int:
        return sum(self.amounts[1:])


@dataclass(frozen=True)
class AgedClient(Aged):
    client_id: str | None
    name: str


@dataclass(frozen=True)
class Ageing:
    as_of: date
    scale: Scale
    clients: dict[str, list[AgedClient]]
    """By currency. The largest debt comes first."""
    totals: dict[str, Aged]


def ageing(actor: Actor, as_of: date | None = None, scale: Scale = Scale.SHORT) -> Ageing:
    check_date("as_of", as_of)
    with actor.reading() as books:
        as_of = as_of or books.today
        rows = positions.by_client(scope_of(books), as_of, _earliest_dues(scale, as_of))
        found: defaultdict[str, list[AgedClient]] = defaultdict(list)
        for name, client_id, currency, credit, *running in rows:
            found[currency].append(AgedClient(_steps(running), int(credit), client_id, name))
        clients = {currency: sorted(found[currency], key=_rank) for currency in in_order(books, found)}
        return Ageing(as_of, scale, clients, {currency: _total(each) for currency, each in clients.items()})


def totals(books: Books, as_of: date, scale: Scale = Scale.SHORT) -> dict[str, Aged]:
    rows = positions.by_currency(scope_of(books), as_of, _earliest_dues(scale, as_of))
    return {currency: Aged(_steps(running), int(credit)) for currency, credit, *running in rows}


def _earliest_dues(scale: Scale, as_of: date) -> list[date]:
    return [bucket.earliest_due(as_of) for bucket in scale.buckets]


def _steps(running: Sequence[int]) -> tuple[int, ...]:
    return tuple(int(upper - lower) for lower, upper in pairwise((0, *running)))


def _rank(client: AgedClient) -> tuple[int, str, str]:
    return -client.outstanding, client.name.casefold(), client.client_id or ""


def _total(clients: list[AgedClient]) -> Aged:
    columns = zip(*(client.amounts for client in clients), strict=True)
    return Aged(tuple(map(sum, columns)), sum(client.credit for client in clients))
