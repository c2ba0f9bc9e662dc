"""Connections and transactions, on SQLite or PostgreSQL."""

import sqlite3
import threading
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from pathlib import Path
from typing import Any

from sqlalchemy import URL, Connection, Engine, create_engine, event, make_url
from sqlalchemy.exc import ArgumentError
from sqlalchemy.orm import Session

from app.store.errors import UnusableDatabase

__all__ = ["Database", "UnusableDatabase"]

_BUSY_SECONDS = 30
# Deriving the key makes an encrypted connection slow to open, so the pool keeps all that it makes.
_ENCRYPTED_POOL = 32


class Database:
    def __init__(self, url: str | URL, key: str | None = None) -> None:
        """The key encrypts a SQLite file. PostgreSQL has no use for it."""
        self.engine = _engine(_parse(url), key)
        self.path = Path(self.engine.url.database or "") if self.engine.name == "sqlite" else None
        self._writer = self.engine.execution_options(writing=True)
        self._thread = threading.local()
        # SQLite has one writer. Queueing here is fairer and quicker than its sleep-and-retry.
        self._turn: AbstractContextManager[Any] = threading.Lock() if self.engine.name == "sqlite" else nullcontext()

    @contextmanager
    def read(self) -> Iterator[Session]:
        if joined := getattr(self._thread, "session", None):
            yield joined
            return
        with Session(self.engine) as session:
            yield session

    @contextmanager
    def write(self) -> Iterator[Session]:
        """A transaction. One opened inside another joins it, so a use case can be made of others."""
        if joined := getattr(self._thread, "session", None):
            # A savepoint: the outer one may catch this one's refusal and go on to commit.
            with joined.begin_nested():
                yield joined
            return
        with self._turn, Session(self._writer, expire_on_commit=False) as session, session.begin():
            self._thread.session = session
            try:
                yield session
            finally:
                self._thread.session = None

    def close(self) -> None:
        self.engine.dispose()


def _parse(address: str | URL) -> URL:
    try:
        url = make_url(address)
    except (ArgumentError, ValueError):
        url = None
    if url and url.get_backend_name() in ("postgres", "postgresql"):
        return url.set(drivername="postgresql+psycopg")
    if url and url.get_backend_name() == "sqlite" and url.database not in (None, "", ":memory:"):
        return url
    raise UnusableDatabase("INVOICEFORGE_DATABASE_URL must look like postgresql://user@host/name or sqlite:///file.db.")


def _engine(url: URL, key: str | None) -> Engine:
    # Parameters hold invoice content and tokens, which must stay out of logged errors.
    if url.get_backend_name() != "sqlite":
        return create_engine(url, hide_parameters=True, pool_pre_ping=True, connect_args={"connect_timeout": 5})
    options = {"hide_parameters": True, "connect_args": {"timeout": _BUSY_SECONDS, "isolation_level": None}}
    engine = _encrypted_engine(url, key, options) if key else create_engine(url, **options)

    @event.listens_for(engine, "connect")
    def configure(connection: sqlite3.Connection, _: object) -> None:
        _use_wal(connection)
        connection.executescript("PRAGMA synchronous=FULL; PRAGMA foreign_keys=ON")

    @event.listens_for(engine, "begin")
    def begin(connection: Connection) -> None:
        # A writer that began as a reader fails at once if another wrote meanwhile.
        connection.exec_driver_sql("BEGIN IMMEDIATE" if connection.get_execution_options().get("writing") else "BEGIN")

    return engine


def _encrypted_engine(url: URL, key: str, options: dict[str, Any]) -> Engine:
    from app.store import cipher

    engine = create_engine(url, module=cipher.driver, pool_size=_ENCRYPTED_POOL, max_overflow=0, **options)

    @event.listens_for(engine, "do_connect")
    def unlock(_dialect: object, _record: object, arguments: list[str], keywords: dict[str, Any]) -> Any:
        return cipher.connect(arguments[0], key, **keywords)

    return engine


def _use_wal(connection: sqlite3.Connection) -> None:
    """SQLite does not wait for this lock by itself, and two first starts can both want it."""
    deadline = time.monotonic() + _BUSY_SECONDS
    while True:
        try:
            connection.executescript("PRAGMA journal_mode=WAL")
            return
        except connection.Error as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                connection.close()
                if error.sqlite_errorcode == sqlite3.SQLITE_NOTADB:
                    raise UnusableDatabase(
                        "The file is encrypted, or is not a database. If encrypted, set INVOICEFORGE_DATABASE_KEY."
                    ) from error
                raise
        time.sleep(0.05)
