import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import delete, func, inspect, select, text
from sqlalchemy.exc import IntegrityError

from app.services.payments import list_payments, mark_paid, reverse_payment
from app.services.records import find
from app.store.columns import Base
from app.store.database import Database, UnusableDatabase
from app.store.schema import migrate
from app.store.tables import AccountRow
from tests.services.steps import everything_of, issued

pytestmark = pytest.mark.both_databases


def test_models_and_migrations_agree(runtime):
    with runtime.database.engine.connect() as connection:
        assert compare_metadata(MigrationContext.configure(connection), Base.metadata) == []
        # Alembic does not compare primary keys.
        for table in Base.metadata.sorted_tables:
            assert inspect(connection).get_pk_constraint(table.name)["constrained_columns"] == list(
                table.primary_key.columns.keys()
            )


def test_migrating_again_changes_nothing(runtime, owner):
    issued(owner)
    before = everything_of(owner)
    migrate(runtime.database)
    assert everything_of(owner) == before


def test_a_database_from_a_newer_release_is_refused(runtime):
    def start_on_newer():
        with runtime.database.write() as session:
            session.execute(text("UPDATE alembic_version SET version_num = '9999'"))
            migrate(runtime.database)

    with pytest.raises(UnusableDatabase, match="newer release"):
        start_on_newer()


def test_a_file_that_is_no_database_is_named_and_left_alone(tmp_path):
    path = tmp_path / "notes.txt"
    path.write_text("Not a database. " * 100)
    with pytest.raises(UnusableDatabase, match="not a database"):
        migrate(Database(f"sqlite:///{path}"))
    assert path.read_text() == "Not a database. " * 100


@pytest.mark.parametrize(("column", "taken"), [("number", "INV-0001"), ("sequence", 1)])
def test_the_database_itself_refuses_a_number_twice(owner, column, taken):
    issued(owner)
    second = issued(owner)
    with pytest.raises(IntegrityError) as error, owner.writing() as books:
        setattr(find(books, second.id), column, taken)
    assert "parameters hidden" in str(error.value)


def test_deleting_an_account_takes_all_that_it_owns_and_no_more(runtime, owner, outsider):
    record = mark_paid(owner, issued(owner).id)
    reverse_payment(owner, record.id, list_payments(owner, record.id)[0].id)
    issued(outsider)
    before = everything_of(outsider)
    with runtime.database.write() as session:
        session.execute(delete(AccountRow).filter_by(id=owner.account_id))
        for table in Base.metadata.sorted_tables:
            if "account_id" in table.c:
                assert not session.scalar(select(func.count()).where(table.c.account_id == owner.account_id))
    assert everything_of(outsider) == before
