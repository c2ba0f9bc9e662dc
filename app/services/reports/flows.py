"""Movements of the ledger, added up by kind."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Self, TypeVar

from app.store.reports.movements import Movement

Key = TypeVar("Key")


@dataclass(frozen=True)
class Flows:
    issued: int = 0
    voided: int = 0
    credited: int = 0
    collected: int = 0
    """Less refunds and reversals."""
    written_off: int = 0

    @classmethod
    def of(cls, sums: Counter[str]) -> Self:
        return cls(**sums)

    @property
    def invoiced(self) -> int:
        return self.issued - self.voided - self.credited

    @property
    def change(self) -> int:
        """In what clients owe, less their credit."""
        return self.invoiced - self.collected - self.written_off


def flows_by(key: Callable[[Movement], Key], movements: Iterable[Movement]) -> defaultdict[Key, Flows]:
    sums: defaultdict[Key, Counter[str]] = defaultdict(Counter)
    for movement in movements:
        sums[key(movement)][movement.kind] += movement.amount
    return defaultdict(Flows, {name: Flows.of(each) for name, each in sums.items()})
