"""Whether the service can do its work."""

import sqlite3
from dataclasses import dataclass

from sqlalchemy import select
from sqlalchemy.exc import DBAPIError, OperationalError, SQLAlchemyError
from sqlalchemy.exc import TimeoutError as NoFreeConnection

from app.services.context import Runtime
from app.store import backlog

# A link can break during the commit, so this cannot promise that nothing was changed.
DATABASE_AWAY = (
    "The database is not available just now. Try again shortly, and check whether your last change was saved."
)
RETRY_SECONDS = 5
_SQLITE_OUTAGES = (
    sqlite3.SQLITE_BUSY,
    sqlite3.SQLITE_CANTOPEN,
    sqlite3.SQLITE_FULL,
    sqlite3.SQLITE_IOERR,
    sqlite3.SQLITE_READONLY,
)


@dataclass(frozen=True)
class Backlog:
    tasks: dict[str, int]
    """By state: due, later or abandoned."""
    longest_wait: float
    """Seconds since the oldest due task fell due."""


def database_answers(runtime: Runtime) -> bool:
    try:
        with runtime.database.read() as session:
            session.execute(select(1))
    except SQLAlchemyError:
        return False
    return True


def is_outage(error: Exception) -> bool:
    """Whether the database is unreachable, busy or full, as opposed to a fault in our SQL."""
    if not isinstance(error, DBAPIError):
        return isinstance(error, NoFreeConnection)
    if code := getattr(error.orig, "sqlite_errorcode", None):
        # The low byte of an extended code is its kind.
        return code & 0xFF in _SQLITE_OUTAGES
    return error.connection_invalidated or isinstance(error, OperationalError)


def outbox_backlog(runtime: Runtime) -> Backlog | None:
    """None while the database is away."""
    now = runtime.clock()
    try:
        with runtime.database.read() as session:
            oldest = backlog.longest_due(session, now) or now
            return Backlog(backlog.depths(session, now), (now - oldest).total_seconds())
    except SQLAlchemyError:
        return None
