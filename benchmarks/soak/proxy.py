"""A TCP proxy on loopback, so that a link can be cut while the server behind it stays up."""

import select
import socket
import threading
import time
from contextlib import suppress
from urllib.parse import urlsplit

_POLL_SECONDS = 0.1
# A cut begins one way, so that a server commits or accepts something and its answer is lost.
_ONE_WAY_SECONDS = 0.3


class Link:
    def __init__(self, url: str, usual_port: int = 0) -> None:
        """`self.url` is the same address, through the proxy."""
        parts = urlsplit(url)
        self._server = parts.hostname, parts.port or usual_port
        socket.create_connection(self._server, timeout=2).close()
        self._listener = socket.create_server(("127.0.0.1", 0))
        user, at, _ = parts.netloc.rpartition("@")
        self.url = parts._replace(netloc=f"{user}{at}127.0.0.1:{self._listener.getsockname()[1]}").geturl()
        self._cut_at = self._back_at = 0.0
        self._closed = False
        threading.Thread(target=self._accept, daemon=True).start()

    def cut(self, seconds: float) -> None:
        now = time.monotonic()
        self._cut_at, self._back_at = now, now + _ONE_WAY_SECONDS + seconds

    def mend(self) -> None:
        self._back_at = 0.0

    def close(self) -> None:
        self._closed = True

    def _accept(self) -> None:
        with self._listener:
            while not self._closed:
                if select.select([self._listener], [], [], _POLL_SECONDS)[0]:
                    threading.Thread(target=self._carry, args=(self._listener.accept()[0],), daemon=True).start()

    def _carry(self, client: socket.socket) -> None:
        with suppress(OSError), client, socket.create_connection(self._server) as server:
            for end in client, server:
                end.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            while not (self._closed or self._cut_at + _ONE_WAY_SECONDS < time.monotonic() < self._back_at):
                for source in select.select([client, server], [], [], _POLL_SECONDS)[0]:
                    data = source.recv(1 << 16)
                    if not data or (source is server and time.monotonic() < self._back_at):
                        return
                    (server if source is client else client).sendall(data)
