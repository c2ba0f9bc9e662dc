"""Opens SQLite files that SQLCipher has encrypted, and says why one will not open."""

from contextlib import closing
from typing import Any

from sqlcipher3 import dbapi2 as driver

from app.store.errors import UnusableDatabase

__all__ = ["connect", "driver", "is_plain"]


def connect(path: str, key: str, **options: Any) -> Any:
    connection = driver.connect(path, **options)
    try:
        # SQLCipher would print its own account of a wrong key. A pragma takes no parameters.
        quoted = key.replace("'", "''")
        connection.executescript(f"PRAGMA cipher_log_level=NONE; PRAGMA key='{quoted}'")
        if _is_readable(connection):
            return connection
    except BaseException:
        connection.close()
        raise
    connection.close()
    if is_plain(path):
        raise UnusableDatabase(
            f"INVOICEFORGE_DATABASE_KEY is set, but {path} is not encrypted. Run `invoiceforge encrypt`."
        )
    raise UnusableDatabase("INVOICEFORGE_DATABASE_KEY does not open this file. The key is wrong, or the file damaged.")


def is_plain(path: str) -> bool:
    # Asks SQLite: to open and close the file ourselves would drop this process's locks on it.
    with closing(driver.connect(path)) as connection:
        return _is_readable(connection)


def _is_readable(connection: Any) -> bool:
    try:
        connection.execute("SELECT count(*) FROM sqlite_master").fetchall()
    except driver.DatabaseError as error:
        if error.sqlite_errorname != "SQLITE_NOTADB":
            raise
        return False
    return True
