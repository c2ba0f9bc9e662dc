"""Brings a database up to this release's schema."""

from collections.abc import Callable
from functools import cache

from alembic import command
from alembic.config import Config
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection, func, select
from sqlalchemy.exc import DBAPIError

from app.resources import MIGRATIONS
from app.store.database import Database, UnusableDatabase

_MIGRATION_LOCK = 0x1F0_0001


def alembic_config(connection: Connection) -> Config:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    return config


@cache
def _revisions() -> list[str]:
    """Newest first."""
    return [script.revision for script in ScriptDirectory(str(MIGRATIONS)).walk_revisions()]


def revision_of(connection: Connection) -> str | None:
    """None for a database with no tables yet. One that this release does not know is refused."""
    revision = MigrationContext.configure(connection).get_current_revision()
    if revision and revision not in _revisions():
        raise UnusableDatabase(
            f"The data comes from a newer release: its schema is {revision}, and this release knows up to "
            f"{_revisions()[0]}. Upgrade InvoiceForge."
        )
    return revision


def migrate(database: Database, before_upgrade: Callable[[str], None] | None = None) -> None:
    """One transaction, under a lock: a failed upgrade changes nothing, and two starts do not collide."""
    try:
        with database.write() as session:
            if database.engine.name == "postgresql":
                session.execute(select(func.pg_advisory_xact_lock(_MIGRATION_LOCK)))
            revision = revision_of(session.connection())
            if revision == _revisions()[0]:
                return
            if revision and before_upgrade:
                before_upgrade(revision)
            command.upgrade(alembic_config(session.connection()), "head")
    except DBAPIError as error:
        raise UnusableDatabase(f"The database cannot be opened: {str(error.orig).splitlines()[0]}") from error
