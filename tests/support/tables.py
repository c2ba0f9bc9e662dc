"""What the tests that try every route share."""

import pytest
from sqlalchemy import select

from app.store import holdings
from app.store.tables import AccountRow

# As `both_databases`, for a test that is too long to repeat in the usual run.
EITHER_DATABASE = pytest.mark.parametrize(
    "database_url", ["sqlite", pytest.param("postgresql", marks=pytest.mark.exhaustive)], indirect=True
)


def everything_in(owner):
    with owner.reading() as books:
        account = books.session.execute(select(AccountRow.__table__).filter_by(id=owner.account_id)).one()
        return account, [
            list(holdings.plain_rows(books.session, table, owner.account_id)) for table in holdings.tables()
        ]
