"""What `make bench` prints: each figure beside its peer or floor, and whether it meets its target."""

import math
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Figure:
    work: str
    measured: str
    beside: str = ""
    """The peer or floor, from the same run."""
    target: str = ""
    met: bool | None = None


def milliseconds(work: Callable[[], object], runs: int) -> list[float]:
    """By the clock, after one run to warm up."""
    work()
    taken = []
    for _ in range(runs):
        start = time.perf_counter()
        work()
        taken.append((time.perf_counter() - start) * 1000)
    return taken


def p95(taken: Sequence[float]) -> float:
    return sorted(taken)[math.ceil(len(taken) * 0.95) - 1]
