"""Signing and posting a webhook. `http.client` follows no redirect and knows no proxy, which is wanted here."""

import base64
import hmac
import secrets
import socket
import ssl
import threading
import time
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager, suppress
from datetime import datetime
from functools import cache
from http.client import HTTPConnection, HTTPException

from app.gateways.errors import Unavailable
from app.gateways.webhook_targets import Target

DEADLINE_SECONDS = 10.0
_MOST_ADDRESSES = 3
_PREFIX = "whsec_"


def new_secret() -> str:
    return _PREFIX + base64.b64encode(secrets.token_bytes(32)).decode()


def signed_headers(secret: str, message_id: str, now: datetime, body: bytes) -> dict[str, str]:
    """As Standard Webhooks specifies."""
    key, timestamp = base64.b64decode(secret.removeprefix(_PREFIX)), str(int(now.timestamp()))
    signature = base64.b64encode(hmac.digest(key, f"{message_id}.{timestamp}.".encode() + body, "sha256")).decode()
    return {"webhook-id": message_id, "webhook-timestamp": timestamp, "webhook-signature": f"v1,{signature}"}


def post(target: Target, headers: Mapping[str, str], body: bytes) -> int:
    """The answer's status. Its body is never read, and `http.client` limits its headers."""
    deadline = time.monotonic() + DEADLINE_SECONDS
    usual = {"Content-Type": "application/json", "User-Agent": "InvoiceForge", "Connection": "close"}
    try:
        with (
            _reach(target) as line,
            _cut_off(line, deadline),
            closing(HTTPConnection(target.host, target.port)) as http,
        ):
            http.default_port = 443 if target.secure else 80
            http.sock = _tls().wrap_socket(line, server_hostname=target.host) if target.secure else line
            http.request("POST", target.path, body, usual | dict(headers))
            with http.getresponse() as response:
                return response.status
    except ssl.SSLCertVerificationError:
        raise Unavailable("The server's certificate is not valid for that name.") from None
    except (OSError, HTTPException) as error:
        if isinstance(error, TimeoutError) or time.monotonic() >= deadline:
            raise Unavailable("The server did not answer in time.") from None
        raise Unavailable("The connection failed.") from None


def connect(address: str, port: int, seconds: float) -> socket.socket:
    return socket.create_connection((address, port), seconds)


def _reach(target: Target) -> socket.socket:
    *first, last = addresses = target.addresses[:_MOST_ADDRESSES]
    share = DEADLINE_SECONDS / len(addresses)
    for address in first:
        with suppress(OSError):
            return connect(address, target.port, share)
    return connect(last, target.port, share)


@contextmanager
def _cut_off(line: socket.socket, deadline: float) -> Iterator[None]:
    """A socket's timeout starts again with every byte, so a server that drips them would never meet it."""
    line.settimeout(DEADLINE_SECONDS)
    # TLS takes the socket over, so this keeps a handle of its own.
    with line.dup() as handle:
        timer = threading.Timer(deadline - time.monotonic(), _hang_up, [handle])
        timer.start()
        try:
            yield
        finally:
            timer.cancel()
            timer.join()


def _hang_up(line: socket.socket) -> None:
    with suppress(OSError):
        line.shutdown(socket.SHUT_RDWR)


@cache
def _tls() -> ssl.SSLContext:
    return ssl.create_default_context()
