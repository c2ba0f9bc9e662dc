"""Replaces a plain SQLite file with an encrypted one."""

import os
from contextlib import closing
from pathlib import Path

from app.store import cipher
from app.store.errors import UnusableDatabase
from app.store.files import put_in_place, scratch_file


def encrypt_file(path: Path, key: str) -> bool:
    """False if this key already opens it. Until the last step, a rename, the plain file holds everything."""
    try:
        if not cipher.is_plain(str(path)):
            cipher.connect(str(path), key).close()
            return False
        _convert(path.resolve(), key)
    except cipher.driver.Error as error:
        if getattr(error, "sqlite_errorname", "") == "SQLITE_BUSY":
            raise UnusableDatabase("The database is in use. Stop the server and its workers first.") from error
        raise UnusableDatabase(f"The database was left as it is: {error}.") from error
    return True


def _convert(path: Path, key: str) -> None:
    with (
        scratch_file(path.parent) as copy,
        closing(cipher.driver.connect(str(path), timeout=0, isolation_level=None)) as plain,
    ):
        # Leaving WAL folds the log in, and fails while any other connection is open, even an idle one.
        plain.executescript("PRAGMA journal_mode=DELETE; PRAGMA main.locking_mode=EXCLUSIVE; BEGIN EXCLUSIVE; COMMIT")
        plain.execute("ATTACH ? AS encrypted KEY ?", (str(copy), key))
        plain.executescript("BEGIN; SELECT sqlcipher_export('encrypted'); COMMIT; DETACH encrypted")
        with closing(cipher.connect(str(copy), key)) as encrypted:
            if encrypted.execute("PRAGMA quick_check").fetchall() != [("ok",)]:
                raise UnusableDatabase("The encrypted copy failed its check, so the database was left as it is.")
        if os.name == "nt":  # Windows replaces no open file.
            plain.close()
        put_in_place(copy, path)
