"""Brings a database up to this release's schema."""

from functools import cache

from alembic import command
from alembic.config import Config
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from alembic.util import CommandError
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
def _latest_revision() -> str | None:
    return ScriptDirectory(str(MIGRATIONS)).get_current_head()


def migrate(database: Database) -> None:
    """One transaction, under a lock: a failed upgrade changes nothing, and two starts do not collide."""
    try:
        with database.write() as session:
            if database.engine.name == "postgresql":
                session.execute(select(func.pg_advisory_xact_lock(_MIGRATION_LOCK)))
            if MigrationContext.configure(session.connection()).get_current_revision() != _latest_revision():
                command.upgrade(alembic_config(session.connection()), "head")
    except DBAPIError as error:
        raise UnusableDatabase(f"The database cannot be opened: {str(error.orig).splitlines()[0]}") from error
    except CommandError as error:
        raise UnusableDatabase(f"The database seems to come from a newer release. {error}") from error
