"""A backup is a SQLite file, whichever database it came from, followed by a mark and the file's SHA-256."""

import hashlib
import shutil
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from alembic import command
from sqlalchemy import URL, Connection, column, select, table, text, update

from app.store.copying import copy_rows
from app.store.database import Database
from app.store.errors import UnusableDatabase
from app.store.files import put_in_place, scratch_file
from app.store.schema import alembic_config, migrate, revision_of
from app.store.tables import AccountRow, UserRow

_MARK = b"\nInvoiceForge backup 1\n"
_TRAILER = len(_MARK) + hashlib.sha256().digest_size


def write_backup(database: Database, path: Path, key: str | None, secret_key: str) -> None:
    with scratch_file(path.parent) as file:
        if database.path:
            # One statement, so one snapshot. SQLCipher gives the copy the same key.
            with closing(database.engine.raw_connection()) as connection:
                connection.cursor().execute("VACUUM INTO ?", (str(file),))
        with _opened(file, key) as copy:
            with copy.write() as session:
                if not database.path:
                    _snapshot(database, session.connection())
                session.execute(text("CREATE TABLE backup (secret_key TEXT NOT NULL)"))
                session.execute(text("INSERT INTO backup VALUES (:key)"), {"key": secret_key})
            _fold_in_log(copy)
        digest = _digest(file)
        with file.open("ab") as end:
            end.write(_MARK + digest)
        put_in_place(file, path)


def is_backup(path: Path) -> bool:
    return path.is_file() and _trailer(path).startswith(_MARK)


def is_encrypted(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(16) != b"SQLite format 3\0"


@contextmanager
def unpacked(path: Path, key: str | None, folder: Path) -> Iterator[tuple[Database, str]]:
    """A checked working copy at this release's schema, and the secret key that its secrets were sealed under."""
    if not is_backup(path):
        raise UnusableDatabase(f"{path} is not a file from `invoiceforge backup`, or it was cut short.")
    with scratch_file(folder) as file:
        shutil.copyfile(path, file)
        with file.open("rb+") as whole:
            whole.truncate(file.stat().st_size - _TRAILER)
        if _trailer(path) != _MARK + _digest(file):
            raise UnusableDatabase(f"{path} is damaged: it does not match its checksum.")
        if is_encrypted(file) and not key:
            raise UnusableDatabase(f"{path} is encrypted. Set INVOICEFORGE_DATABASE_KEY to the key it was made with.")
        with _opened(file, key if is_encrypted(file) else None) as copy:
            migrate(copy)
            with copy.read() as session:
                secret_key = session.execute(text("SELECT secret_key FROM backup")).scalar_one()
            yield copy, secret_key


def rewrite(database: Database, name: str, field: str, change: Callable[[str], str]) -> None:
    rows = table(name, column("id"), column(field))
    with database.write() as session:
        for row_id, value in session.execute(select(rows).where(rows.c[field].is_not(None))).all():
            session.execute(update(rows).where(rows.c.id == row_id).values({field: change(value)}))


def fill(database: Database, copy: Database) -> None:
    """One transaction, the making of the tables included."""
    with database.write() as session, copy.read() as source:
        migrate(database)
        if not database.path:
            session.execute(text("LOCK TABLE accounts, users IN EXCLUSIVE MODE"))  # No sign-up meanwhile.
        if any(session.scalar(select(row.id).limit(1)) for row in (AccountRow, UserRow)):
            raise UnusableDatabase(
                "This database already holds accounts, and a restore never overwrites them. "
                "Point INVOICEFORGE_DATA_DIR or INVOICEFORGE_DATABASE_URL at an empty one."
            )
        copy_rows(source.connection(), session.connection())
        if not database.path:
            session.execute(text("ANALYZE"))


def _snapshot(database: Database, target: Connection) -> None:
    with database.engine.connect().execution_options(isolation_level="REPEATABLE READ") as source:
        command.upgrade(alembic_config(target), revision_of(source) or "base")
        copy_rows(source, target)


def _fold_in_log(copy: Database) -> None:
    """Closing does this too, but says nothing if the disk is full."""
    with closing(copy.engine.raw_connection()) as connection:
        connection.cursor().execute("PRAGMA wal_checkpoint(TRUNCATE)")


def _opened(file: Path, key: str | None) -> "closing[Database]":
    return closing(Database(URL.create("sqlite", database=str(file)), key))


def _digest(path: Path) -> bytes:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").digest()


def _trailer(path: Path) -> bytes:
    with path.open("rb") as file:
        file.seek(max(0, path.stat().st_size - _TRAILER))
        return file.read()
