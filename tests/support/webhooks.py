"""A webhook receiver on loopback, and stand-ins that keep every test off the network."""

import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from app.gateways import webhook_targets, webhooks

PUBLIC = "93.184.215.14"


class Network:
    """Every name resolves to `addresses`. A connection is noted, and refused unless it is to a test's receiver."""

    def __init__(self):
        self.addresses, self.dialled, self.receivers, self._connect = [PUBLIC], [], set(), webhooks.connect

    def connect(self, address, port, seconds):
        self.dialled.append((address, port))
        if (address, port) not in self.receivers:
            raise ConnectionRefusedError
        return self._connect(address, port, seconds)


@pytest.fixture(autouse=True)
def network(monkeypatch):
    stand_in = Network()
    monkeypatch.setattr(webhook_targets, "look_up", lambda host: stand_in.addresses)
    monkeypatch.setattr(webhooks, "connect", stand_in.connect)
    return stand_in


class _Receiving(BaseHTTPRequestHandler):
    def do_POST(self):
        self.server.received.append((dict(self.headers), self.rfile.read(int(self.headers["Content-Length"]))))
        with suppress(OSError):
            while self.server.drips and not threading.Event().wait(0.01):
                self.wfile.write(b"H")
            self.send_response(self.server.status)
            self.send_header("Location", "/elsewhere")
            self.end_headers()

    def log_message(self, *_):
        pass


@contextmanager
def receiving(network, tls=None):
    with ThreadingHTTPServer(("127.0.0.1", 0), _Receiving) as server:
        server.received, server.status, server.drips = [], 204, False
        server.url = f"http{'s' if tls else ''}://hooks.test:{server.server_port}/in"
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        network.addresses = ["127.0.0.1"]
        network.receivers.add(server.server_address)
        threading.Thread(target=server.serve_forever, args=(0.005,)).start()
        try:
            yield server
        finally:
            server.shutdown()
