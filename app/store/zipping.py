"""A zip of any number of files in constant memory. Its directory waits in a scratch database until the end."""

import pickle
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing
from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo


def write_zip(target: IO[bytes], files: Iterable[tuple[str, Iterable[bytes]]]) -> None:
    # With no name, SQLite makes a private file that is gone when it is closed.
    with closing(sqlite3.connect("")) as scratch, ZipFile(target, "w", ZIP_DEFLATED) as archive:
        directory = _Directory(scratch)
        archive.filelist = directory  # type: ignore[assignment]
        for name, pieces in files:
            with archive.open(directory.unused(name), "w", force_zip64=True) as file:
                file.writelines(pieces)
            archive.NameToInfo.clear()


class _Directory:
    """Stands in for the list in which `ZipFile` holds half a kilobyte for each file."""

    def __init__(self, scratch: sqlite3.Connection) -> None:
        self._scratch, self._length = scratch, 0
        scratch.executescript("PRAGMA cache_size=-256; CREATE TABLE entries (name TEXT UNIQUE, info BLOB)")

    def unused(self, name: str) -> str:
        """Two invoice numbers can differ only in case, or in characters that a file's name cannot hold."""
        while self._scratch.execute("SELECT 1 FROM entries WHERE name = ?", [name.lower()]).fetchone():
            name = "_.".join(name.rsplit(".", 1))
        return name

    def append(self, info: ZipInfo) -> None:
        self._scratch.execute("INSERT INTO entries VALUES (?, ?)", [info.filename.lower(), pickle.dumps(info)])
        self._length += 1

    def __len__(self) -> int:
        return self._length

    def __iter__(self) -> Iterator[ZipInfo]:
        for (info,) in self._scratch.execute("SELECT info FROM entries ORDER BY rowid"):
            yield pickle.loads(info)
