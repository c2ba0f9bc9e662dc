"""`python -m benchmarks.fuzz [SECONDS] [SEED]`. Exits with 1 on a crash, a hang, a 500 or an accepted bomb."""

import multiprocessing
import resource
import signal
import sys
import tempfile
import time
import traceback
from collections import Counter
from collections.abc import Callable
from functools import partial
from pathlib import Path
from random import Random

from app.domain.errors import Refusal
from benchmarks.fuzz.bombs import bombs
from benchmarks.fuzz.mutations import mutate
from benchmarks.fuzz.targets import Site, Target, targets

_MEMORY = 1536 * 2**20
"""Address space, much of which the libraries reserve and never use."""
_DEADLINE = 2.0
"""Seconds of CPU for one input, so that a busy machine makes no false hang."""
_SHARE_BY_HTTP = 0.35


class Hang(BaseException):
    """No `Exception`, so that no reader can take it for a damaged file."""


class Run:
    def __init__(self) -> None:
        self.faults: dict[str, Path] = {}

    def attempt(self, name: str, read: Callable[[bytes], object], content: bytes) -> str:
        signal.setitimer(signal.ITIMER_PROF, _DEADLINE)
        try:
            read(content)
        except Refusal as refusal:
            if not isinstance(refusal.__cause__, MemoryError):
                return "refused"
            return self.fault(f"{name}: out of memory", content)
        except (Exception, Hang) as error:
            frames = traceback.extract_tb(error.__traceback__)
            ours = [frame for frame in frames if "/app/" in frame.filename] or frames
            return self.fault(f"{name}: {type(error).__name__} at {ours[-1].filename}:{ours[-1].lineno}", content)
        finally:
            signal.setitimer(signal.ITIMER_PROF, 0)
        return "read"

    def fault(self, what: str, content: bytes) -> str:
        if what not in self.faults:
            with tempfile.NamedTemporaryFile(prefix="fuzz-", delete=False) as file:
                file.write(content)
            self.faults[what] = Path(file.name)
            print(f"FAULT {what}; input in {file.name}", flush=True)
        return "faults"

    def fuzz(self, name: str, read: Callable[[bytes], object], target: Target, seconds: float, seed: int) -> None:
        read(target.seeds[0])  # Loads what is lazy, and fails if a valid input is not even read.
        random, counts, end = Random(f"{seed} {name}"), Counter[str](), time.monotonic() + seconds
        while time.monotonic() < end:
            counts[self.attempt(name, read, mutate(random, target.seeds))] += 1
        _row(name, counts)

    def bomb(self, site: Site, readers: list[Target]) -> None:
        counts = Counter[str]()
        for name, content in bombs():
            for target in readers:
                outcome = self.attempt(f"{name}, {target.path}", partial(site.send, target), content)
                counts[self.fault(f"{name}, {target.path}: accepted", content) if outcome == "read" else outcome] += 1
        _row("bombs, HTTP", counts)


def _row(name: str, counts: Counter[str]) -> None:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
    figures = counts.total(), counts["read"], counts["refused"], counts["faults"], peak
    print(f"{name:20}" + "".join(f"{each:9,}" for each in figures), flush=True)


def _hang(*_: object) -> None:
    raise Hang


def _child(seconds: float, seed: int, folder: str) -> None:
    resource.setrlimit(resource.RLIMIT_AS, (_MEMORY, _MEMORY))
    signal.signal(signal.SIGPROF, _hang)
    run, site, every = Run(), Site(Path(folder)), targets()
    print(f"{f'Seed {seed}':20}{'inputs':>9}{'read':>9}{'refused':>9}{'faults':>9}{'peak MB':>9}")
    for target in every:
        share = seconds / len(every)
        run.fuzz(target.name, target.read, target, share * (1 - _SHARE_BY_HTTP), seed)
        run.fuzz(f"{target.name}, HTTP", partial(site.send, target), target, share * _SHARE_BY_HTTP, seed)
    run.bomb(site, list({target.path: target for target in every if not target.is_text}.values()))
    sys.exit(int(bool(run.faults)))


def main(seconds: float = 60, seed: float = 1) -> int:
    with tempfile.TemporaryDirectory() as folder:
        child = multiprocessing.get_context("fork").Process(target=_child, args=(seconds, int(seed), folder))
        child.start()
        child.join(seconds + 300)  # A loop in a C library never sees the deadline's signal.
        if child.exitcode not in (0, 1):
            child.kill()
            print(f"FAULT the reader {'hung' if child.exitcode is None else 'died'}")
        return int(child.exitcode != 0)


if __name__ == "__main__":
    sys.exit(main(*map(float, sys.argv[1:3])))
