import sqlite3
import threading
from contextlib import closing
from datetime import datetime

import pytest
from sqlalchemy import text

from app.store.database import Database, UnusableDatabase
from app.store.tables import AccountRow


@pytest.mark.parametrize("url", ["", "invoices.db", "mysql://ada:hunter2@db/x", "sqlite://", "sqlite:///:memory:"])
def test_an_unusable_address_is_refused_without_being_repeated(url):
    with pytest.raises(UnusableDatabase, match="must look like") as refusal:
        Database(url)
    assert "hunter2" not in str(refusal.value)


def test_a_first_start_waits_for_another_process_that_is_creating_the_file(tmp_path):
    path = tmp_path / "new.db"
    with closing(sqlite3.connect(path, isolation_level=None, check_same_thread=False)) as other:
        other.execute("BEGIN IMMEDIATE")
        finishing = threading.Timer(0.2, other.commit)
        finishing.start()
        try:
            with closing(Database(f"sqlite:///{path}")) as database, database.read() as session:
                assert session.scalar(text("PRAGMA journal_mode")) == "wal"
        finally:
            finishing.join()


@pytest.mark.both_databases
def test_an_instant_comes_back_in_utc(owner):
    with owner.writing() as books:
        books.account.created_at = datetime.fromisoformat("2026-03-01T23:30:00-06:00")
    with owner.runtime.database.read() as session:
        assert session.get(AccountRow, owner.account_id).created_at.isoformat() == "2026-03-02T05:30:00+00:00"
