"""Requests a second over HTTP, with one and with two web processes on PostgreSQL."""

import json
import os
import subprocess
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager
from http.client import HTTPConnection
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from app import wiring
from app.services.access import create_api_token
from app.settings import Settings
from benchmarks.figures import Figure, p95
from tests.support.builders import new_owner
from tests.support.machine import scratch_postgres

_CLIENTS = 8
_SECONDS = 6 * float(os.environ.get("BENCH_SCALE", "1"))
_DRAFT = {"client": "Acme", "lines": [{"description": "Design", "quantity": "4", "rate": "125"}]}


def measure() -> Iterator[Figure]:
    try:
        with scratch_postgres() as url, TemporaryDirectory() as folder, ExitStack() as stack:
            ports, alone = [], 0.0
            for work in ("one web process", "two web processes"):
                ports.append(stack.enter_context(_server(url, folder)))
                rate, slow = _load(ports, _tokens(url, folder))
                beside = (
                    f"{rate / alone:.2f} times one process" if alone else f"{_CLIENTS} clients, on the same machine"
                )
                yield Figure(f"API requests, {work}, PostgreSQL", f"{rate:.0f} a second, p95 {slow:.0f} ms", beside)
                alone = rate
    except pytest.skip.Exception as missing:
        yield Figure("API requests, PostgreSQL", f"not run: {missing.msg}")


@contextmanager
def _server(url: str, folder: str) -> Iterator[int]:
    environment = os.environ | {
        "PYTHONPATH": str(Path(__file__).parents[2]),
        "INVOICEFORGE_DATABASE_URL": url,
        "INVOICEFORGE_DATA_DIR": folder,
        "INVOICEFORGE_SECRET_KEY": "benchmark",
        "INVOICEFORGE_ECB_URL": "off",
        "INVOICEFORGE_API_RATE": "1000000/minute",
        "INVOICEFORGE_GENERATION_RATE": "1000000/minute",
        # The tests' scratch database does not wait for the disk, and a host's does.
        "PGOPTIONS": "-c synchronous_commit=on",
    }
    command = [sys.executable, "-m", "app", "serve", "--port", "0", "--no-worker"]
    with subprocess.Popen(command, cwd=folder, env=environment, stdout=subprocess.PIPE, text=True) as process:
        try:
            port = int(process.stdout.readline().split("127.0.0.1:")[1].split()[0])
            _wait_until_ready(port)
            yield port
        finally:
            process.terminate()


def _wait_until_ready(port: int) -> None:
    for _ in range(200):
        with closing(HTTPConnection("127.0.0.1", port, timeout=10)) as connection:
            connection.request("GET", "/readyz")
            if connection.getresponse().status == 200:
                return
        time.sleep(0.1)
    raise RuntimeError("The server did not become ready.")


def _tokens(url: str, folder: str) -> list[str]:
    """An account for each client, new for each run, so that both runs start from empty books."""
    runtime = wiring.start(Settings(_env_file=None, data_dir=folder, database_url=url))
    with closing(runtime.database):
        return [create_api_token(new_owner(runtime)) for _ in range(_CLIENTS)]


def _load(ports: list[int], tokens: list[str]) -> tuple[float, float]:
    """Requests a second and their p95, after one visit each to warm up."""
    clients = [(ports[place % len(ports)], token) for place, token in enumerate(tokens)]
    with ThreadPoolExecutor(len(clients)) as pool:
        list(pool.map(lambda client: _visit(*client, until=0), clients))
        start = time.perf_counter()
        taken = [
            each for times in pool.map(lambda client: _visit(*client, start + _SECONDS), clients) for each in times
        ]
        return len(taken) / (time.perf_counter() - start), p95(taken)


def _visit(port: int, token: str, until: float) -> list[float]:
    """Of ten requests, one drafts an invoice, one issues it, two list the newest and six read one."""
    taken = []
    headers = {"Authorization": f"Bearer {token}", "Content-Type": "application/json"}

    def call(path: str, body: dict | None = None) -> dict:
        start = time.perf_counter()
        method, sent = ("GET", None) if body is None else ("POST", json.dumps(body).encode())
        connection.request(method, path, sent, headers)
        response = connection.getresponse()
        answer = response.read()
        if response.status not in (200, 201):
            raise RuntimeError(f"{method} {path} answered {response.status}: {answer[:200]!r}")
        taken.append((time.perf_counter() - start) * 1000)
        return json.loads(answer)

    with closing(HTTPConnection("127.0.0.1", port, timeout=30)) as connection:
        while not taken or time.perf_counter() < until:
            invoice = f"/api/invoices/{call('/api/invoices', _DRAFT)['id']}"
            call(f"{invoice}/mark-sent", {})
            for path in 2 * ["/api/invoices"] + 6 * [invoice]:
                call(path)
    return taken
