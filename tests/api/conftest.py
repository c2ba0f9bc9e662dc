import socket

import pytest

from app.discovery import modules_of
from tests.api.calls import Caller


@pytest.fixture
def api(app, owner):
    return Caller(app, owner)


@pytest.fixture
def no_lookups(monkeypatch):
    """A new webhook's host is looked up. Here every name is public, and as no worker runs, none is connected to."""
    real = socket.getaddrinfo

    def look_up(host, *rest, **more):
        if host in ("localhost", "127.0.0.1"):
            return real(host, *rest, **more)
        return [(socket.AF_INET, socket.SOCK_STREAM, 6, "", ("93.184.215.14", 0))]

    monkeypatch.setattr(socket, "getaddrinfo", look_up)


# Tests are parametrized by the routes, which are declared when their modules are imported.
modules_of("app.api")
