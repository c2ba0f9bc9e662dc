import secrets
import socket

import pytest
import redis
from flask import Flask

from app import throttle
from app.settings import BadSetting, Settings
from app.throttle import Allowance, TooOften
from tests.support.machine import REDIS_URL, missing


def process(**settings):
    app = Flask("test")
    throttle.attach(app, Settings(**{"api_rate": "2/minute"} | settings))
    return app


def allowed(app, who, count=throttle.spend, allowance=Allowance.API):
    try:
        with app.app_context():
            count(allowance, who)
    except TooOften:
        return False
    return True


@pytest.fixture
def redis_url():
    try:
        with redis.Redis.from_url(REDIS_URL, socket_connect_timeout=2) as server:
            server.ping()
    except redis.RedisError:
        missing("Redis does not answer at TEST_REDIS_URL")
    return REDIS_URL


@pytest.mark.parametrize("store", ["memory", "redis"])
def test_each_user_has_each_allowance(request, store):
    app = process(redis_url=request.getfixturevalue("redis_url") if store == "redis" else None)
    who = secrets.token_hex()
    assert [allowed(app, who, throttle.check) for _ in range(3)] == [True] * 3
    assert [allowed(app, who) for _ in range(3)] == [True, True, False]
    assert not allowed(app, who, throttle.check)
    assert allowed(app, who, allowance=Allowance.GENERATION)
    assert allowed(app, secrets.token_hex())


def test_processes_share_their_counts_through_redis(redis_url):
    who = secrets.token_hex()
    apps = [process(redis_url=redis_url) for _ in range(3)]
    assert [allowed(app, who) for app in apps] == [True, True, False]


@pytest.mark.parametrize("listening", [False, True], ids=["refusing", "silent"])
def test_limits_hold_while_redis_is_down(listening, caplog):
    with socket.socket() as dead:
        dead.bind(("127.0.0.1", 0))
        if listening:
            dead.listen()
        app = process(redis_url=f"redis://127.0.0.1:{dead.getsockname()[1]}")
        assert [allowed(app, "someone") for _ in range(3)] == [True, True, False]
    assert caplog.text.count("Redis does not answer") == 1


@pytest.mark.parametrize("rate", ["lots", "60", "60/fortnight", "1/second; 5/minute"])
def test_a_bad_rate_stops_the_start(rate):
    with pytest.raises(BadSetting, match=r"INVOICEFORGE_LOGIN_RATE: .* is not a rate"):
        process(login_rate=rate)
