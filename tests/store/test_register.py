from datetime import date, timedelta
from itertools import chain, product, repeat

import pytest
from sqlalchemy import select

from app.domain.status import Status
from app.services.drafting import create_draft
from app.services.records import find, standing_of
from app.store.register import status_on
from app.store.tables import InvoiceRow
from tests.support.builders import draft

pytestmark = pytest.mark.both_databases


def test_the_status_in_sql_agrees_with_the_domain(owner):
    today, seen = date(2026, 3, 2), set()
    with owner.writing() as books:
        # The database lets a number and a due date be set only once, so each pair has its own row.
        rows = []
        for is_issued, days in product([True, False], [-1, 0, 1]):
            row = find(books, create_draft(owner, draft()).id)
            row.number, row.due_date = f"INV-{len(rows)}" if is_issued else None, today + timedelta(days)
            rows.append(row)
        facts = product(rows, [0, 1, row.total, row.total + 1], *[[None, books.now]] * 2)
        corrected = [(rows[0], 0, None, None)] * 3
        corrections = chain([(1, 0), (row.total, 0), (1, 1)], repeat((0, 0)))
        for row, *happened in [*corrected, *facts]:
            row.paid, row.viewed_at, row.voided_at = happened
            row.credited, row.written_off = next(corrections)
            standing = standing_of(row, row.due_date)
            row.balance = standing.balance
            in_sql = books.session.scalar(select(status_on(today)).where(InvoiceRow.id == row.id))
            assert in_sql == standing.status(today), standing
            seen.add(in_sql)
    assert seen == set(Status)
