import json
import re
import socket
import threading
from urllib.request import ProxyHandler, Request, build_opener

import pytest

from app.cli.serve import served_address
from app.services import parsing
from tests.api.calls import FIELDS


def call(url, token="", body=None):
    headers = {"Authorization": f"Bearer {token}", "Content-Type": "application/json"}
    data = None if body is None else json.dumps(body).encode()
    with build_opener(ProxyHandler({})).open(Request(url, data, headers), timeout=30) as response:
        return json.load(response)


@pytest.mark.parametrize("base_url", ["", pytest.param("https://invoices.example.com", marks=pytest.mark.exhaustive)])
def test_it_serves_from_nothing_and_stops_cleanly(spawn, run, base_url, tmp_path):
    server = spawn("serve", "--port", "0", INVOICEFORGE_BASE_URL=base_url)
    address = re.search(r"http://127\.0\.0\.1:\d+", server.stdout.readline().decode())[0]
    assert call(f"{address}/healthz") == {"status": "ok"}

    run("account", "create", "me@example.com", "--password", "a long password")
    token = run("token", "create", "me@example.com").stdout.strip()
    draft = call(f"{address}/api/invoices", token, FIELDS)
    issued = call(f"{address}/api/invoices/{draft['id']}/mark-sent", token, {})
    assert issued["public_url"].startswith(f"{base_url or address}/invoice/")

    server.terminate()
    assert (server.wait(10), (tmp_path / "stderr").read_text()) == (0, "")


def test_the_reader_loads_while_the_server_already_runs(run, monkeypatch):
    serving, loaded, load = threading.Event(), [], parsing.load_reader

    def load_late(today):
        load(today)
        loaded.append(serving.wait(10))

    def serve(stopping, app, listener):
        loaded.append(app.test_client().get("/readyz").json["status"])
        serving.set()

    monkeypatch.setattr(parsing, "load_reader", load_late)
    monkeypatch.setattr("app.serving.serve_until", serve)
    assert (run("serve", "--port", "0").exit_code, loaded) == (0, ["starting", True])


def test_a_taken_port(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = run("serve", "--port", str(taken.getsockname()[1]))
    assert result.exit_code == 1
    assert "is in use" in result.stderr


@pytest.mark.parametrize(
    ("name", "value", "cause"),
    [
        ("DEFAULT_PLAN", "gold", "INVOICEFORGE_DEFAULT_PLAN"),
        ("API_RATE", "fast", "INVOICEFORGE_API_RATE"),
        ("DATA_DIR", f"{__file__}/data", "INVOICEFORGE_DATA_DIR"),
        ("DATABASE_URL", "mysql://me:hunter2@127.0.0.1/x", "INVOICEFORGE_DATABASE_URL"),
        ("DATABASE_URL", "postgresql://me:hunter2@127.0.0.1:{port}/x", "database cannot be opened"),
    ],
)
def test_a_start_that_fails_says_why(run, name, value, cause):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        result = run("serve", "--port", "0", env={f"INVOICEFORGE_{name}": value.format(port=closed.getsockname()[1])})
    assert (result.exit_code, result.stdout) == (1, "")
    assert cause in result.stderr
    assert "hunter2" not in result.stderr


@pytest.mark.parametrize(
    ("host", "shown"),
    [("0.0.0.0", "127.0.0.1"), ("::", "[::1]"), ("192.0.2.7", "192.0.2.7"), ("localhost", "localhost")],
)
def test_the_printed_address_can_be_opened(host, shown):
    assert served_address(host, 8000) == f"http://{shown}:8000"
