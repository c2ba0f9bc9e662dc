"""The faults: kills, cut links and a full disk, at random moments."""

import random
import time
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from benchmarks.soak.fleet import Fleet
from benchmarks.soak.proxy import Link

Event = tuple[float, Callable[[], None]]
_SECONDS_BETWEEN_CUTS = 12
_SECONDS_BETWEEN_FULL_DISKS = 10


def kills(fleet: Fleet, count: int, seconds: float, chance: random.Random) -> list[Event]:
    places = range(len(fleet.children))
    return [(at, partial(fleet.kill, chance.choice(places))) for at in _moments(count, seconds, chance)]


def cuts(links: Sequence[Link], seconds: float, chance: random.Random) -> list[Event]:
    count = max(1, int(seconds / _SECONDS_BETWEEN_CUTS))
    return [
        (at, partial(link.cut, chance.uniform(0.3, 2))) for link in links for at in _moments(count, seconds, chance)
    ]


def full_disks(fleet: Fleet, database: Path, seconds: float, chance: random.Random) -> list[Event]:
    """RLIMIT_FSIZE, so a write fails with EFBIG where a real full disk gives ENOSPC."""
    log = database.with_name(f"{database.name}-wal")

    def fill() -> None:
        # A little room is left, so that a commit is torn part of the way through.
        fleet.limit_files((log.stat().st_size if log.exists() else 0) + chance.randrange(40_000))

    count = max(1, int(seconds / _SECONDS_BETWEEN_FULL_DISKS))
    spell = seconds / count
    steps = (0.3, fill), (0.45, partial(fleet.limit_files, 0)), (0.6, fleet.limit_files)
    return [((turn + share) * spell, step) for turn in range(count) for share, step in steps]


def wreak(fleet: Fleet, events: list[Event], seconds: float) -> None:
    began = time.monotonic()
    for at, happen in sorted([*events, (seconds, fleet.revive)], key=lambda event: event[0]):
        while (left := began + at - time.monotonic()) > 0:
            fleet.revive()
            time.sleep(min(left, 0.2))
        happen()


def _moments(count: int, seconds: float, chance: random.Random) -> list[float]:
    return [(turn + chance.random()) * seconds / count for turn in range(count)]
