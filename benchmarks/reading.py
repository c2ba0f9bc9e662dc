"""How long the built-in reader takes: `python benchmarks/reading.py`."""

import statistics
import subprocess
import sys
import time
from datetime import date

from app.reading.proposal import MAX_DESCRIPTION, Setting
from app.reading.readers import read_description
from app.reading.scoring import PRACTICE, load_cases

SETTING = Setting(date(2026, 3, 2))
SENTENCE = "40 hours of web design for Acme at $125, plus 8.5% tax"


def milliseconds(text: str) -> float:
    started = time.perf_counter()
    read_description(text, SETTING, {})
    return (time.perf_counter() - started) * 1000


def from_cold() -> float:
    started = time.perf_counter()
    subprocess.run([sys.executable, "-m", "app", "parse", SENTENCE], check=True, capture_output=True)
    return (time.perf_counter() - started) * 1000


def report(what: str, times: list[float]) -> None:
    slow = statistics.quantiles(times, n=20, method="inclusive")[-1]
    print(f"{what:32} median {statistics.median(times):6.0f} ms   95th percentile {slow:6.0f} ms   ({len(times)} runs)")


def main() -> None:
    cases = load_cases(PRACTICE)
    prose = [case.text for case in cases if "style:chatty" in case.tags]
    milliseconds(SENTENCE)
    # Every text differs, as the reader remembers its last few.
    report("Practice texts", [milliseconds(case.text) for case in cases])
    report("2,000 characters of prose", [milliseconds(" ".join(prose[at:])[:MAX_DESCRIPTION]) for at in range(20)])
    report("invoiceforge parse, from cold", [from_cold() for _ in range(7)])


if __name__ == "__main__":
    main()
