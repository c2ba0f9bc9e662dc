"""Runs the application under waitress, and stops without dropping a request."""

import logging
import socket
import time
from collections.abc import Callable
from typing import Any

from flask import Flask
from waitress import wasyncore
from waitress.server import create_server

from app.server import MAX_REQUEST_BYTES

_THREADS = 8
_TURN_SECONDS = 0.2
# Under the 30 seconds that Kubernetes and compose.yaml allow before they kill.
_DRAIN_SECONDS = 25


def serve_until(stopping: Callable[[], bool], app: Flask, listener: socket.socket) -> None:
    """waitress's own `run` stops writing at once and cancels what is queued, so this turns its loop instead."""
    sockets: dict[int, Any] = {}
    server: Any = create_server(
        app,
        map=sockets,
        sockets=[listener],
        threads=_THREADS,
        # waitress stores a whole body before the application sees it. The margin lets the application explain.
        max_request_body_size=2 * MAX_REQUEST_BYTES,
        # The application reads these itself, and only as far back as INVOICEFORGE_TRUSTED_PROXIES says.
        clear_untrusted_proxy_headers=False,
    )
    try:
        while not stopping():
            wasyncore.poll(_TURN_SECONDS, sockets)
        _drain(server, sockets)
    finally:
        server.task_dispatcher.shutdown(timeout=1)
        wasyncore.close_all(sockets)


def _drain(server: Any, sockets: dict[int, Any]) -> None:
    # Only the listener: the server's own `close` also ends the trigger by which threads announce their answers.
    wasyncore.dispatcher.close(server)
    deadline = time.monotonic() + _DRAIN_SECONDS
    while server.active_channels and time.monotonic() < deadline:
        wasyncore.poll(_TURN_SECONDS, sockets)
        for channel in list(server.active_channels.values()):
            if not (channel.request or channel.requests or channel.total_outbufs_len):
                channel.will_close = True
    if left := len(server.active_channels):
        logging.getLogger(__name__).warning("Stopped with %d requests unanswered.", left)
