"""`python -m benchmarks.soak [postgresql] [sqlite] [full-disk]`. It exits with 1 on any fault."""

import argparse
import os
import secrets
import shutil
import signal
import sys
import tempfile
from pathlib import Path

import pytest

from benchmarks.soak import scenario

_SCENARIOS = "postgresql", "sqlite", "full-disk"
_FAULTS_SHOWN = 20


def main() -> int:
    options = _options()
    # A developer's own keys and database must never reach a run.
    for name in [name for name in os.environ if name.startswith(("INVOICEFORGE_", "OPENAI_", "STRIPE_", "GOOGLE_"))]:
        del os.environ[name]
    os.environ["no_proxy"] = "127.0.0.1"
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    passed = [_passes(name, options) for name in options.scenarios or _SCENARIOS]
    return 0 if all(passed) else 1


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.soak")
    parser.add_argument("scenarios", nargs="*", help=f"any of {', '.join(_SCENARIOS)}; all by default")
    parser.add_argument("--kills", type=int, default=50, help="in each scenario (default: 50)")
    parser.add_argument("--seconds", type=int, default=60, help="of load and faults in each scenario (default: 60)")
    parser.add_argument("--seed", type=int, default=secrets.randbelow(10**6), help="repeats a timetable of faults")
    parser.add_argument("--sabotage", action="store_true", help="damage the result, to see the checks fail")
    options = parser.parse_args()
    if unknown := set(options.scenarios) - set(_SCENARIOS):
        parser.error(f"there is no scenario {unknown.pop()}")
    if options.kills < 0 or options.seconds < 1:
        parser.error("--kills must be 0 or more, and --seconds 1 or more")
    return options


def _passes(name: str, options: argparse.Namespace) -> bool:
    folder = Path(tempfile.mkdtemp(prefix=f"soak-{name}-"))
    try:
        summary, faults = scenario.run(name, folder, options)
    except pytest.skip.Exception as missing:
        summary, faults = "nothing ran", [str(missing)]
    print(f"{name}: {'FAILED' if faults else 'ok'}; {summary}; seed {options.seed}", flush=True)
    for fault in faults[:_FAULTS_SHOWN]:
        print(f"  {fault}")
    if faults:
        print(f"  Faults: {len(faults)}. The logs are in {folder}.", flush=True)
    else:
        shutil.rmtree(folder)
    return not faults


if __name__ == "__main__":
    sys.exit(main())
