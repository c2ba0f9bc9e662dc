import json
import logging
import secrets
import socket
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from dataclasses import replace
from datetime import timedelta
from http.client import HTTPConnection
from pathlib import Path

import pytest
import redis
from flask import Flask, request
from sqlalchemy import text
from sqlalchemy.exc import OperationalError

from app import current, logs
from app.cli.lasting import prepare
from app.gateways.bell import Bell
from app.jobs import worker
from app.services import health, outbox
from app.serving import serve_until
from app.settings import Settings
from app.store.database import Database
from tests.support.builders import PASSWORD
from tests.support.machine import REDIS_URL, missing
from tests.support.pages import Visitor


@pytest.fixture
def closed_port():
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        yield closed.getsockname()[1]


def enqueue(owner, kind, subject="1"):
    with owner.writing() as books:
        outbox.enqueue(books, kind, subject)


def test_a_database_that_is_away_gives_503(app, runtime, owner, tmp_path, closed_port):
    user = Visitor(app).log_in(owner)
    assert user.client.get("/readyz").status_code == 200
    for url in (f"sqlite:///{tmp_path}/no/folder.db", f"postgresql://me@127.0.0.1:{closed_port}/x"):
        current.attach(app, replace(runtime, database=Database(url)))
        for path in ("/dashboard", "/login", "/api/invoices"):
            response = user.client.get(path, headers={"Authorization": "Bearer ifk_x"})
            assert (response.status_code, response.headers["Retry-After"]) == (503, "5"), path
            assert "database is not available" in response.text


def test_a_fault_in_our_sql_is_no_outage(runtime):
    with pytest.raises(OperationalError) as raised, runtime.database.read() as session:
        session.execute(text("SELECT * FROM nothing_here"))
    assert not health.is_outage(raised.value)


@pytest.mark.parametrize(
    ("overrides", "seen"),
    [({}, "127.0.0.1"), ({"trusted_proxies": 1}, "192.0.2.3"), ({"trusted_proxies": 2}, "192.0.2.2")],
)
def test_only_trusted_hops_name_the_visitor_and_the_request(app, overrides, seen):
    headers = {"X-Forwarded-For": "192.0.2.1, 192.0.2.2, 192.0.2.3", "X-Request-ID": "from-the-proxy"}
    with app.test_client() as client:
        response = client.get("/healthz", headers=headers)
        assert request.remote_addr == seen
    assert (response.headers["X-Request-ID"] == "from-the-proxy") == bool(overrides)


def test_the_log_has_routes_and_request_ids_but_no_secrets(app, caplog):
    caplog.set_level(logging.INFO, logs.REQUESTS.name)
    caplog.handler.setFormatter(logs.Lines(as_json=True))
    response = app.test_client().get("/invoice/Zanzibar/view?token=Zanzibar")
    app.logger.error("Exception on /invoice/Zanzibar", exc_info=ValueError("Zanzibar"))
    answered, failed = map(json.loads, caplog.text.splitlines())
    assert (answered["route"], answered["status"]) == ("/invoice/<token>/view", 404)
    assert answered["request_id"] == response.headers["X-Request-ID"]
    assert (failed["message"].strip(), "Zanzibar" in caplog.text) == ("ValueError", False)


def test_metrics_are_off_by_default(app):
    assert app.test_client().get("/metrics").status_code == 404


@pytest.mark.parametrize("overrides", [{"metrics_token": "open sesame"}])
def test_metrics_need_their_token_and_show_the_outbox(app, owner, clock):
    client = app.test_client()
    enqueue(owner, "test.task")
    clock.advance(seconds=7)
    client.get("/invoice/Zanzibar/view")
    for wrong in ("", "Bearer open", "Bearer é"):
        assert client.get("/metrics", headers={"Authorization": wrong}).status_code == 401
    page = client.get("/metrics", headers={"Authorization": "Bearer open sesame"}).text
    assert 'invoiceforge_requests_total{method="GET",route="/invoice/<token>/view",status="404"} 1.0' in page
    assert 'invoiceforge_outbox_tasks{state="due"} 1.0' in page
    assert "invoiceforge_outbox_wait_seconds 7.0" in page
    assert "Zanzibar" not in page


@pytest.mark.parametrize("overrides", [{"signup_open": False}])
def test_sign_up_can_be_closed(app, owner):
    stranger = Visitor(app)
    form = {"csrf_token": stranger.csrf_token, "email": "new@example.com", "password": PASSWORD}
    for page in (stranger.open("/signup"), stranger.post("/signup", form)):
        assert (page.status, "Sign-up is closed" in page.text) == (403, True)
    assert stranger.post("/login", form).status == 422
    assert "Create an account" not in stranger.open("/login").text
    stranger.log_in(owner)


def test_a_task_is_announced_only_after_its_commit(runtime, owner):
    told = []
    with outbox.announcing(runtime, told.append):
        with suppress(ZeroDivisionError), runtime.database.write():
            enqueue(owner, "test.undone")
            raise ZeroDivisionError
        with runtime.database.write():
            enqueue(owner, "test.kept")
            assert told == []
    assert told == ["test.kept"]


def test_a_ring_reaches_a_listener_and_rings_do_not_pile_up():
    prefix = f"test_{secrets.token_hex(6)}"
    with redis.Redis.from_url(REDIS_URL) as server, closing(Bell(REDIS_URL, ["mail"], prefix)) as bell:
        try:
            server.ping()
        except redis.RedisError:
            missing("Redis does not answer at TEST_REDIS_URL")
        for _ in range(105):
            bell.ring("mail")
        assert bell.listen("mail")
        assert (server.llen(f"huey.redis.{prefix}_mail"), server.delete(f"huey.redis.{prefix}_mail")) == (99, 1)


def test_work_is_done_while_redis_is_away(runtime, owner, closed_port, monkeypatch):
    done = threading.Event()
    monkeypatch.setattr(worker, "LANES", (worker.Lane({"test.task": lambda task: done.set()}, ()),))
    away = Settings(redis_url=f"redis://127.0.0.1:{closed_port}").redis_url
    runtime = replace(runtime, settings=runtime.settings.model_copy(update={"redis_url": away}))
    with worker.ringing(runtime) as bell, worker.working(runtime, 0.01, bell):
        enqueue(owner, "test.task")
        assert done.wait(10)


@pytest.mark.parametrize("overrides", [{"claim_seconds": 3}])
def test_a_dead_workers_task_is_free_after_the_claim(runtime, owner, clock):
    def die(task):
        raise SystemExit

    enqueue(owner, "test.task")
    with pytest.raises(SystemExit):
        outbox.work_off(runtime, {"test.task": die})
    for tried in (0, 1):
        clock.advance(seconds=2)
        assert outbox.work_off(runtime, {"test.task": lambda task: None}) == tried


@pytest.mark.both_databases
def test_a_routine_runs_once_among_racing_workers(runtime):
    runs = []
    routine = outbox.Routine(secrets.token_hex(6), timedelta(hours=1), runs.append)
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda _: outbox.run_routines(runtime, [routine]), range(4)))
    assert len(runs) == 1


def test_the_slower_of_two_first_starts_takes_the_others_key(tmp_path, monkeypatch):
    first = Settings(data_dir=tmp_path).resolve_secret_key()
    answers, exists = [False], Path.exists
    monkeypatch.setattr(Path, "exists", lambda path: answers.pop() if answers else exists(path))
    assert Settings(data_dir=tmp_path).resolve_secret_key() == first
    assert [each.name for each in tmp_path.iterdir()] == ["secret-key"]


def test_a_shared_database_without_a_shared_key_is_warned_of(monkeypatch, caplog):
    monkeypatch.setenv("INVOICEFORGE_DATABASE_URL", "postgresql://me@127.0.0.1/x")
    prepare()
    monkeypatch.setenv("INVOICEFORGE_SECRET_KEY", "shared")
    prepare()
    assert caplog.text.count("INVOICEFORGE_SECRET_KEY is not set") == 1


def test_a_stop_finishes_the_request_in_flight():
    app, began, stopped = Flask("slow"), threading.Event(), threading.Event()

    @app.get("/")
    def slow():
        began.set()
        stopped.wait(10)
        # More than a socket holds, so the server must go on writing.
        return request.headers["X-Forwarded-For"] * 1_000_000

    def stopping():
        if began.is_set():
            stopped.set()
        return stopped.is_set()

    with socket.create_server(("127.0.0.1", 0)) as listener, ThreadPoolExecutor() as pool:
        address = listener.getsockname()
        with socket.create_connection(address), closing(HTTPConnection(*address, timeout=10)) as busy:
            server = pool.submit(serve_until, stopping, app, listener)
            busy.request("GET", "/", headers={"X-Forwarded-For": "192.0.2.1"})
            assert len(busy.getresponse().read()) == 9_000_000
            # Neither the idle connection nor the one kept alive holds it up.
            server.result(10)


@pytest.mark.parametrize(("overrides", "secure"), [({}, True), ({"base_url": "http://127.0.0.1:8000"}, False)])
def test_https_brings_hsts_and_secure_cookies(app, secure):
    headers = app.test_client().get("/login").headers
    assert ("Strict-Transport-Security" in headers, "; Secure" in headers["Set-Cookie"]) == (secure, secure)
