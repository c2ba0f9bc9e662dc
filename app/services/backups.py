"""Backing up, restoring and encrypting the whole database. These are the host's, so no account acts in them."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path

from sqlalchemy.exc import DBAPIError

from app.domain.errors import Refusal
from app.services import sealing
from app.settings import Settings
from app.store import backups
from app.store.database import Database
from app.store.schema import revision_of

_UPGRADES_KEPT = 3


def open_database(settings: Settings) -> Database:
    return Database(settings.resolve_database_url(), _key(settings))


def backup_folder(settings: Settings) -> Path:
    folder = settings.data_dir / "backups"
    with _explained(f"{folder} cannot be made"):
        settings.data_dir.mkdir(mode=0o700, parents=True, exist_ok=True)
        folder.mkdir(mode=0o700, exist_ok=True)
    return folder


def back_up(settings: Settings, path: Path) -> None:
    """Does not migrate: the release that is serving may be an older one."""
    with closing(open_database(settings)) as database, _explained(f"No backup was written to {path}", database):
        if path.exists() and not backups.is_backup(path):
            raise Refusal(f"{path} exists and is not a backup. Choose another name.")
        _require_file(database)
        with database.read() as session:
            if revision_of(session.connection()) is None:
                raise Refusal("The database is empty, so there is nothing to back up.")
        backups.write_backup(database, path, _key(settings), settings.resolve_secret_key())


def back_up_before_upgrade(settings: Settings, database: Database, revision: str) -> None:
    """Named by the schema, so an upgrade that fails again and again does not push out the older ones."""
    if database.path is None:
        return
    folder = backup_folder(settings)
    with _explained(f"The database was not upgraded, as it could not first be backed up in {folder}", database):
        path = folder / f"before-upgrade-from-{revision}.backup"
        backups.write_backup(database, path, _key(settings), settings.resolve_secret_key())
        others = sorted(set(folder.glob("before-upgrade-from-*.backup")) - {path}, reverse=True)
        for old in others[_UPGRADES_KEPT - 1 :]:
            old.unlink()


def restore(settings: Settings, path: Path) -> None:
    with (
        closing(open_database(settings)) as database,
        _explained("Nothing was restored", database),
        backups.unpacked(path, _key(settings), backup_folder(settings)) as (copy, old_secret),
    ):
        for (table, column), purpose in sealing.SEALED_COLUMNS.items():
            backups.rewrite(copy, table, column, partial(sealing.reseal, settings, old_secret, purpose))
        backups.fill(database, copy)


def encrypt(settings: Settings) -> bool:
    """False if it was encrypted already."""
    from app.store.encrypting import encrypt_file

    with closing(open_database(settings)) as database, _explained("The database was not encrypted"):
        if database.path is None:
            raise Refusal("Only the embedded database can be encrypted here. For PostgreSQL, encrypt its disk.")
        if not (key := _key(settings)):
            raise Refusal("Set INVOICEFORGE_DATABASE_KEY first, and keep a copy of it somewhere else.")
        _require_file(database)
        return encrypt_file(database.path, key)


def plain_backups(settings: Settings) -> list[Path]:
    """Those in the data folder, with what a killed backup or restore left there."""
    files = (path for path in (settings.data_dir / "backups").rglob("*") if path.is_file())
    return sorted(path for path in files if not backups.is_encrypted(path))


def _key(settings: Settings) -> str | None:
    return settings.database_key.get_secret_value() if settings.database_key else None


def _require_file(database: Database) -> None:
    if database.path and not database.path.exists():
        raise Refusal(f"There is no database at {database.path} yet.")


@contextmanager
def _explained(outcome: str, database: Database | None = None) -> Iterator[None]:
    of_driver = (database.engine.dialect.loaded_dbapi.Error,) if database else ()
    try:
        yield
    except OSError as error:
        raise Refusal(f"{outcome}: {error.strerror}.") from error
    except (DBAPIError, *of_driver) as error:
        raise Refusal(f"{outcome}: {str(getattr(error, 'orig', error)).splitlines()[0]}.") from error
