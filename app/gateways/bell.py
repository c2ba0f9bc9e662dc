"""Wakes workers through huey's queues in Redis. A ring carries no work, so a lost one costs only a short wait."""

import logging
import time
from collections.abc import Collection

from huey.storage import RedisStorage
from redis import ConnectionPool, RedisError

_LISTEN_SECONDS = 1
_TIMEOUT = 0.25
_RETRY_AFTER = 30
# With no worker listening, rings would pile up for ever.
_MOST_RINGS = 100
_log = logging.getLogger(__name__)


class Bell:
    def __init__(self, url: str, queues: Collection[str], prefix: str = "invoiceforge") -> None:
        # A request waits while it rings, so that gets a shorter timeout than listening.
        quick, patient = self._pools = _pool(url, _TIMEOUT), _pool(url, _LISTEN_SECONDS + 2 * _TIMEOUT)
        self._ringing = {name: _queue(f"{prefix}_{name}", quick) for name in queues}
        self._listening = {name: _queue(f"{prefix}_{name}", patient) for name in queues}
        self._down_until = 0.0

    def ring(self, queue: str) -> None:
        if time.monotonic() < self._down_until:
            return
        try:
            if self._ringing[queue].queue_size() < _MOST_RINGS:
                self._ringing[queue].enqueue(b"")
        except RedisError:
            self._give_up()

    def listen(self, queue: str) -> bool:
        """Waits for a ring, or for a second. False if Redis is away, and the caller must do its own waiting."""
        if time.monotonic() < self._down_until:
            return False
        try:
            self._listening[queue].dequeue()
        except RedisError:
            self._give_up()
            return False
        return True

    def close(self) -> None:
        for pool in self._pools:
            pool.disconnect()

    def _give_up(self) -> None:
        # Noted before it is logged, as every lane finds out at the same moment.
        now = time.monotonic()
        is_news, self._down_until = now >= self._down_until, now + _RETRY_AFTER
        if is_news:
            _log.warning("Redis does not answer. Workers find their tasks in the database for now.")


def _pool(url: str, timeout: float) -> ConnectionPool:
    return ConnectionPool.from_url(url, socket_timeout=timeout, socket_connect_timeout=_TIMEOUT)


def _queue(name: str, pool: ConnectionPool) -> RedisStorage:
    return RedisStorage(name, read_timeout=_LISTEN_SECONDS, connection_pool=pool)
