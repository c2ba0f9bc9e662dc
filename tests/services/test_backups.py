from contextlib import ExitStack, closing

import pytest
from alembic import command
from pydantic import SecretStr
from sqlalchemy import inspect, select, text
from sqlalchemy.exc import IntegrityError

from app import wiring
from app.domain.errors import Refusal
from app.services import backups, checkup, sealing
from app.services.findings import Level
from app.services.mail import posting
from app.services.payments import list_payments, mark_paid, reverse_payment
from app.services.webhooks import endpoints
from app.settings import Settings
from app.store import backups as files
from app.store import cipher, copying, schema
from app.store.columns import Base
from tests.fixtures import keeping
from tests.services.steps import issued
from tests.support.builders import draft, new_owner
from tests.support.machine import scratch_postgres

KEY = 'it\'s "a" key; -- %s ü€ \\'


@pytest.fixture
def home(tmp_path):
    """Settings for another installation."""
    with ExitStack() as stack:

        def make(name, postgres=False, **rest):
            url = stack.enter_context(scratch_postgres()) if postgres else None
            return Settings(data_dir=tmp_path / name, database_url=url, **rest)

        yield make


def rows(settings):
    with closing(backups.open_database(settings)) as database, database.read() as session:
        tables = Base.metadata.sorted_tables
        return {each.name: sorted(map(repr, session.execute(select(each)))) for each in tables}


def keyed(settings, key=KEY):
    return settings.model_copy(update={"database_key": SecretStr(key)})


@pytest.mark.parametrize("key", [None, pytest.param(KEY, marks=pytest.mark.exhaustive, id="encrypted")])
def test_a_backup_goes_to_postgresql_and_back_whole(settings, owner, home, tmp_path, key):
    record = mark_paid(owner, issued(owner).id)
    reverse_payment(owner, record.id, list_payments(owner, record.id)[0].id)
    before, file = rows(settings), tmp_path / "books.backup"
    backups.back_up(settings, file)
    assert file.stat().st_mode & 0o777 == 0o600
    for target in (home("server", postgres=True, database_key=key), home("laptop", database_key=key)):
        backups.restore(target, file)
        assert rows(target) == before
        database = backups.open_database(target)
        with closing(database), pytest.raises(IntegrityError, match="is history"), database.write() as session:
            session.execute(text("DELETE FROM payments"))
        backups.back_up(target, file)
        assert (b"Acme" in file.read_bytes()) == (key is None)
    if key:
        with pytest.raises(Refusal, match="is encrypted"):
            backups.restore(home("keyless"), file)


@pytest.mark.exhaustive
@pytest.mark.both_databases
def test_a_backup_is_one_moment_while_others_write(settings, owner, home, tmp_path, monkeypatch):
    issued(owner)
    before, copy, fold = rows(settings), copying._copy, files._fold_in_log
    with monkeypatch.context() as patch:
        patch.setattr(copying, "_copy", lambda *given: (issued(owner), copy(*given))[1])
        patch.setattr(files, "_fold_in_log", lambda given: (issued(owner), fold(given)))
        backups.back_up(settings, tmp_path / "b")
    target = home("new", secret_key=settings.resolve_secret_key())
    backups.restore(target, tmp_path / "b")
    assert rows(target) == before != rows(settings)


def test_a_refused_restore_leaves_nothing(settings, owner, home, tmp_path, monkeypatch):
    issued(owner)
    file, bad, target = tmp_path / "good", tmp_path / "bad", home("new")
    backups.back_up(settings, file)
    whole = file.read_bytes()
    for content, cause in (
        (b"", "not a file from"),
        (whole[:-9], "cut short"),
        (whole.replace(b"Acme", b"Acne"), "damaged"),
    ):
        bad.write_bytes(content)
        with pytest.raises(Refusal, match=cause):
            backups.restore(target, bad)
    with pytest.raises(Refusal, match="already holds accounts"):
        backups.restore(settings, file)
    with monkeypatch.context() as patch:
        patch.setattr(schema, "_revisions", lambda: ["0001"])
        with pytest.raises(Refusal, match="newer release"):
            backups.restore(target, file)
    copy = copying._copy
    monkeypatch.setattr(copying, "_copy", lambda *given: 0 if given[2].table.name == "issued_pdfs" else copy(*given))
    with pytest.raises(Refusal, match="issued_pdfs"):
        backups.restore(target, file)
    with closing(backups.open_database(target)) as database:
        assert inspect(database.engine).get_table_names() == []


def test_a_backup_replaces_no_other_file(settings, tmp_path):
    (tmp_path / "notes").write_text("Mine")
    for path, cause in ((tmp_path / "notes", "is not a backup"), (tmp_path / "no" / "b", "No backup was written")):
        with pytest.raises(Refusal, match=cause):
            backups.back_up(settings, path)
    assert (tmp_path / "notes").read_text() == "Mine"


def test_every_sealed_column_is_sealed_anew(settings, home):
    columns = {(t.name, c.name) for t in Base.metadata.sorted_tables for c in t.c if "sealed" in c.name}
    assert set(sealing.SEALED_COLUMNS) == columns
    assert list(sealing.SEALED_COLUMNS.values()) == [posting._SEAL, endpoints._PURPOSE]
    new = home("new")
    moved = sealing.reseal(new, settings.resolve_secret_key(), "letter", sealing.seal(settings, "letter", "hé"))
    assert sealing.unseal(new, "letter", moved) == "hé"


@pytest.mark.exhaustive
def test_an_upgrade_backs_up_first_and_that_backup_restores(home):
    old = home("old")
    with closing(backups.open_database(old)) as database, database.write() as session:
        command.upgrade(schema.alembic_config(session.connection()), "0008")
    folder = backups.backup_folder(old)
    for revision in ("0001", "0002", "0003"):
        (folder / f"before-upgrade-from-{revision}.backup").touch()
    for _ in range(2):
        wiring.start(old).database.close()
        assert sorted(path.stem[-4:] for path in folder.iterdir()) == ["0002", "0003", "0008"]
    new = home("new")
    backups.restore(new, folder / "before-upgrade-from-0008.backup")
    assert rows(new) == rows(old)


def test_encrypting_keeps_everything_and_leaves_no_plain_text(runtime, settings, owner):
    issued(owner)
    path, before = runtime.database.path, rows(settings)
    assert checkup._encryption(runtime)[0].level == Level.WARNING
    backups.back_up(settings, plain := backups.backup_folder(settings) / "plain")
    runtime.database.close()
    with pytest.raises(Refusal, match="Run `invoiceforge encrypt`"):
        wiring.start(keyed(settings))
    with closing(cipher.driver.connect(str(path))) as server:
        server.execute("SELECT * FROM accounts").fetchall()
        with pytest.raises(Refusal, match="in use"):
            backups.encrypt(keyed(settings))
    assert b"Acme" in path.read_bytes()

    assert backups.encrypt(keyed(settings))
    assert rows(keyed(settings)) == before
    assert backups.plain_backups(settings) == [plain]
    running = wiring.start(keyed(settings))
    with closing(running.database):
        assert checkup._encryption(running)[0].level == Level.OK
        issued(new_owner(running), draft(client="Acme Two"))
        for file in (path, path.with_name(f"{path.name}-wal")):
            content = file.read_bytes()
            assert content
            assert not any(words in content for words in (b"Acme", b"%PDF-", b"CREATE TABLE"))
        with pytest.raises(IntegrityError, match="is history"), running.database.write() as session:
            session.execute(text("DELETE FROM issued_pdfs"))
    for wrong, cause in ((settings, "set INVOICEFORGE_DATABASE_KEY"), (keyed(settings, "other"), "key is wrong")):
        with pytest.raises(Refusal, match=cause):
            wiring.start(wrong)


@pytest.mark.exhaustive
@pytest.mark.parametrize("revision", keeping.revisions())
def test_every_kind_of_record_survives_encryption_and_postgresql(revision, home, tmp_path):
    old = home("old", secret_key=keeping.SECRET_KEY, database_key=KEY)
    old.data_dir.mkdir()
    keeping.unpack(revision, old.data_dir / "invoiceforge.db")
    backups.encrypt(old)
    backups.back_up(old, file := tmp_path / "books.backup")
    wiring.start(old).database.close()
    assert backups.plain_backups(old) == []

    server = home("server", postgres=True, secret_key=keeping.SECRET_KEY, database_key=KEY)
    backups.restore(server, file)
    assert rows(server) == rows(old)

    backups.back_up(server, file)
    backups.restore(laptop := home("laptop", database_key=KEY), file)
    assert opened_secrets(laptop) == opened_secrets(old)
    here, there = rows(laptop), rows(old)
    assert {name for name in here if here[name] != there[name]} <= {name for name, _ in sealing.SEALED_COLUMNS}


def opened_secrets(settings):
    with closing(backups.open_database(settings)) as database, database.read() as session:
        return [
            sealing.unseal(settings, purpose, sealed)
            for (table, column), purpose in sealing.SEALED_COLUMNS.items()
            for sealed in session.scalars(text(f"SELECT {column} FROM {table} ORDER BY id"))
            if sealed
        ]


@pytest.mark.exhaustive
def test_postgresql_is_backed_up_before_its_upgrade_without_being_migrated(home, tmp_path):
    old = home("old", postgres=True)
    with closing(backups.open_database(old)) as database:
        with database.write() as session:
            command.upgrade(schema.alembic_config(session.connection()), "0008")
        backups.back_up(old, tmp_path / "b")
        with database.read() as session:
            assert schema.revision_of(session.connection()) == "0008"
    backups.restore(new := home("new"), tmp_path / "b")
    wiring.start(old).database.close()
    assert rows(new) == rows(old)
