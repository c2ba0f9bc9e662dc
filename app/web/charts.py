"""Where a chart's bars go. Lengths are percentages, so a chart fits any width while its text keeps its size."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Axis:
    low: int
    high: int

    @classmethod
    def holding(cls, amounts: Sequence[int]) -> "Axis":
        """From zero, or below it in a month of refunds, to a round figure."""
        low, high = -_rounded_up(-min(0, *amounts)), _rounded_up(max(0, *amounts))
        return cls(low, high if high or low else 100)

    @property
    def ticks(self) -> list[int]:
        middle = [self.high // 2] if not self.low and self.high % 2 == 0 else []
        return sorted({self.low, 0, *middle, self.high})

    def depth(self, amount: int) -> float:
        """From the top."""
        return round(100 * (self.high - amount) / (self.high - self.low), 2)

    def length(self, amount: int) -> float:
        """Anything above nothing can be seen."""
        return max(0.6, round(100 * abs(amount) / (self.high - self.low), 2)) if amount else 0


def _rounded_up(amount: int) -> int:
    step: int = 10 ** (len(str(amount)) - 1)
    return -(-amount // step) * step
