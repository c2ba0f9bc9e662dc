"""Starting from cold, and the memory of an idle server."""

import os
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import closing
from http.client import HTTPConnection
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.figures import Figure, milliseconds

_SENTENCE = "40 hours of web design for Acme at $125, plus 8.5% tax"
_RUNS = 5


def measure() -> Iterator[Figure]:
    with TemporaryDirectory() as folder:
        # An installed package has its bytecode.
        variables = {"PYTHONPATH": str(Path(__file__).parents[2]), "PYTHONDONTWRITEBYTECODE": ""}
        options = {"cwd": folder, "env": os.environ | variables | {"INVOICEFORGE_DATA_DIR": folder}}

        def python(*arguments: str) -> float:
            command = [sys.executable, *arguments]
            runs = milliseconds(lambda: subprocess.run(command, check=True, capture_output=True, **options), _RUNS)
            return median(runs) / 1000

        parse, floor = python("-m", "app", "parse", _SENTENCE), python("-c", "import onnxruntime, pydantic_settings")
        beside = f"importing two of its libraries: {floor:.2f} s"
        yield Figure("`parse` from cold", f"{parse:.2f} s", beside, "under 0.5 s", parse < 0.5)

        first, *later = (_serve(options, idle=run == _RUNS - 1) for run in range(_RUNS))
        start, floor = median(taken for taken, _ in later), python("-c", "import flask, sqlalchemy.orm")
        beside = f"importing Flask and SQLAlchemy: {floor:.2f} s"
        measured = f"{start:.2f} s; {first[0]:.2f} s the first time"
        yield Figure("`serve` until healthy", measured, beside, "under 2 s", start < 2)
        idle = later[-1][1]
        yield Figure("Memory when idle, with the reader loaded", f"{idle:.0f} MB", "", "under 150 MB", idle < 150)


def _serve(options: dict, *, idle: bool) -> tuple[float, float]:
    """The seconds until it is healthy, and its resident megabytes once it is ready."""
    start, command = time.perf_counter(), [sys.executable, "-m", "app", "serve", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, **options) as server:
        try:
            port = int(server.stdout.readline().split("127.0.0.1:")[1].split()[0])
            _wait_for(port, "/healthz")
            taken = time.perf_counter() - start
            _wait_for(port, "/readyz")
            time.sleep(2 if idle else 0)
            pages = int(Path(f"/proc/{server.pid}/statm").read_text().split()[1])
            return taken, pages * os.sysconf("SC_PAGE_SIZE") / 1e6
        finally:
            server.terminate()


def _wait_for(port: int, path: str) -> None:
    for _ in range(1000):
        with closing(HTTPConnection("127.0.0.1", port, timeout=10)) as connection:
            connection.request("GET", path)
            if connection.getresponse().status == 200:
                return
        time.sleep(0.02)
    raise RuntimeError(f"{path} never answered 200.")
