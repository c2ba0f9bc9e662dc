"""The check that no number of a series is missing. It covers all dates, as a series need not follow them."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from itertools import groupby

from app.services.context import Actor
from app.services.reports.bounds import scope_of
from app.store.counters import Counted
from app.store.reports import numbered
from app.store.reports.numbered import Run


@dataclass(frozen=True)
class Series:
    name: str
    first: int
    """1, unless another first number was chosen in the settings."""
    last: int
    gaps: tuple[tuple[int, int], ...]
    """The first and the last number of each."""

    @property
    def missing(self) -> int:
        return sum(last - first + 1 for first, last in self.gaps)


def check_numbers(actor: Actor) -> list[Series]:
    with actor.reading() as books:
        scope = scope_of(books)
        # Counters are read first, so that a number taken meanwhile cannot look lost.
        taken = numbered.last_taken(scope, Counted.INVOICE_NUMBERS)
        notes_taken = max(numbered.last_taken(scope, Counted.CREDIT_NOTE_NUMBERS).values(), default=0)
        found = list(_invoice_series(numbered.invoice_runs(scope), taken, numbered.first_numbers_chosen_at(scope)))
        if (notes := numbered.credit_note_runs(scope)) or notes_taken:
            found.append(_series("Credit notes", notes, 1, notes_taken))
        return found


def _invoice_series(runs: list[Run], taken: dict[str, int], chosen_at: list[datetime]) -> Iterator[Series]:
    """The trail says when a first number was chosen. That explains the late start of the next series, and no other."""
    by_series = [list(group) for _, group in groupby(runs, key=lambda run: run.series)]
    for own in sorted(by_series, key=lambda own: own[0].begun_at):
        start, first = own[0], 1
        if start.first > 1 and chosen_at and chosen_at[0] <= start.begun_at:
            first, chosen_at = start.first, [at for at in chosen_at if at > start.begun_at]
        yield _series(start.series, own, first, taken.get(start.series, 0))


def _series(name: str, runs: list[Run], first: int, taken: int) -> Series:
    last = max(taken, runs[-1].last if runs else 0)
    starts, ends = [first, *(run.last + 1 for run in runs)], [*(run.first - 1 for run in runs), last]
    return Series(name, first, last, tuple(gap for gap in zip(starts, ends, strict=True) if gap[0] <= gap[1]))
