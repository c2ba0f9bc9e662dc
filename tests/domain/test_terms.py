from datetime import date

import pytest

from app.domain.errors import InvalidInput
from app.domain.invoice import Look, draw_up
from app.domain.party import Party
from app.domain.terms import Terms
from tests.support.builders import draft


@pytest.mark.parametrize(
    ("terms", "issued", "due"),
    [
        (Terms(), "2026-03-02", "2026-04-01"),
        (Terms(0), "2026-03-02", "2026-03-02"),
        (Terms(45), "2026-12-01", "2027-01-15"),
        (Terms(30), "2028-01-30", "2028-02-29"),
        (Terms.on(date(2026, 3, 15)), "2026-06-01", "2026-03-15"),
    ],
)
def test_the_due_date(terms, issued, due):
    assert draw_up(draft(terms=terms), date.fromisoformat(issued), Party(), Look()).due_date.isoformat() == due


def test_a_term_counts_from_an_invoice_date_that_the_user_gave():
    invoice = draw_up(draft(terms=Terms(10), invoice_date=date(2026, 2, 1)), date(2026, 3, 2), Party(), Look())
    assert (invoice.invoice_date, invoice.due_date) == (date(2026, 2, 1), date(2026, 2, 11))


@pytest.mark.parametrize(
    ("days", "day"), [(-1, None), (3651, None), (None, None), (30, date(2026, 3, 2)), (None, date.max)]
)
def test_impossible_terms_are_refused(days, day):
    with pytest.raises(InvalidInput) as refusal:
        Terms(days, day)
    assert refusal.value.field == "due"
