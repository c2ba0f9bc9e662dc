"""The pages of an account with 100,000 invoices and 5,000 clients, beside one with a hundredth of that."""

from collections.abc import Iterator
from statistics import median
from typing import NamedTuple

import pytest

from benchmarks.figures import Figure, milliseconds, p95
from benchmarks.speed._books import empty_account, seed
from benchmarks.speed._visiting import LIST, Visitor, scaled
from tests.support.machine import scratch_postgres

_RUNS = 20
_FEW = 1000


class Cost(NamedTuple):
    taken: list[float]
    queries: int


def measure() -> Iterator[Figure]:
    yield from _compare("SQLite", _costs(None, _FEW), _costs(None, scaled(100_000)))
    try:
        with scratch_postgres() as small, scratch_postgres() as large:
            yield from _compare("PostgreSQL", _costs(small, _FEW), _costs(large, scaled(100_000)))
    except pytest.skip.Exception as missing:
        yield Figure("A large account, PostgreSQL", f"not run: {missing.msg}")


def _costs(url: str | None, invoices: int) -> dict[str, Cost]:
    with empty_account(url) as owner:
        seed(owner, invoices, clients=max(1, invoices // 20))
        visitor = Visitor(owner)
        return {name: Cost(milliseconds(page, _RUNS), visitor.queries(page)) for name, page in visitor.pages().items()}


def _compare(database: str, small: dict[str, Cost], large: dict[str, Cost]) -> Iterator[Figure]:
    where = f"at {scaled(100_000):,} invoices, {database}"
    for name, cost in large.items():
        slow, floor = p95(cost.taken), f"{p95(small[name].taken):.0f} ms at {_FEW:,}"
        yield Figure(f"{name} {where}", f"p95 {slow:.0f} ms", floor, "under 200 ms", slow < 200)
    many, few = median(large[LIST].taken), median(small[LIST].taken)
    beside = f"{few:.1f} ms at {_FEW:,}"
    yield Figure(f"A list page {where}", f"median {many:.1f} ms", beside, "within twice", many <= 2 * few)
    more, fewer = (", ".join(str(cost.queries) for cost in costs.values()) for costs in (large, small))
    yield Figure(f"Queries for each page above {where}", more, f"{fewer} at {_FEW:,}", "the same", more == fewer)
