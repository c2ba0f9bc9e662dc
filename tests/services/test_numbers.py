from dataclasses import replace
from datetime import UTC, date, datetime

import pytest

from app.domain.errors import InvalidInput
from app.services import printing
from app.services.business import get_series, update_business
from app.services.drafting import create_draft, delete_draft
from app.services.issuing import issue
from tests.services.steps import everything_of, issued, trail
from tests.support.builders import bill, draft

pytestmark = pytest.mark.both_databases


def number(actor, **content):
    return issued(actor, draft(**content)).invoice.number


def test_numbers_are_per_account_and_drafts_take_none(owner, outsider):
    delete_draft(owner, create_draft(owner, draft()).id)
    assert [number(owner), number(outsider), number(owner)] == ["INV-0001", "INV-0001", "INV-0002"]


def test_a_yearly_series_restarts_at_the_accounts_own_new_year(owner, clock):
    update_business(owner, number_pattern="HE-{YYYY}-{NNNNN}", timezone="Asia/Tokyo", first_number=41)
    clock.now = datetime(2026, 12, 31, 14, 59, tzinfo=UTC)
    assert number(owner) == "HE-2026-00041"
    clock.advance(minutes=1)
    assert number(owner) == "HE-2027-00001"
    assert number(owner, invoice_date=date(2026, 12, 30)) == "HE-2026-00042"


def test_the_first_number_can_be_chosen_until_the_series_has_begun(owner):
    update_business(owner, first_number=900)
    update_business(owner, first_number=120)
    assert not get_series(owner).begun
    assert number(owner) == "INV-0120"
    before = everything_of(owner)
    for first in (120, 500):
        with pytest.raises(InvalidInput, match="never skipped or reused"):
            update_business(owner, name="Not saved", first_number=first)
    assert everything_of(owner) == before
    assert get_series(owner).begun


@pytest.mark.parametrize("first", [0, -1, 10**20])
def test_an_impossible_first_number_is_refused(owner, first):
    with pytest.raises(InvalidInput, match="between 1 and"):
        update_business(owner, first_number=first)


def test_saving_the_same_first_number_is_no_change(owner):
    update_business(owner, first_number=1)
    assert [entry.action for entry in trail(owner)] == ["account.created"]


def test_going_back_to_an_old_pattern_carries_on_its_count(owner):
    number(owner)
    update_business(owner, number_pattern="B{N}")
    assert number(owner) == "B1"
    update_business(owner, number_pattern="INV-{NN}")
    assert number(owner) == "INV-02"


def test_another_pattern_cannot_spell_a_number_again(owner):
    update_business(owner, first_number=2)
    number(owner)
    with pytest.raises(InvalidInput, match="INV-0002 a second time"):
        update_business(owner, number_pattern="INV-0{NNN}", first_number=2)
    update_business(owner, number_pattern="INV-0{NNN}")
    assert number(owner) == "INV-0001"
    with pytest.raises(InvalidInput, match="INV-0002 a second time"):
        number(owner)


def test_an_issue_that_fails_at_its_last_step_leaves_no_gap(owner, monkeypatch):
    def out_of_memory(*_):
        raise MemoryError

    record = create_draft(owner, draft(bill(deposit=500)))
    before = everything_of(owner)
    with monkeypatch.context() as patch:
        patch.setattr(printing, "render_pdf", out_of_memory)
        with pytest.raises(MemoryError):
            issue(owner, record.id)
    assert everything_of(owner) == before
    assert issue(owner, record.id).invoice.number == "INV-0001"


def test_a_new_pattern_cannot_spell_credit_note_numbers_but_a_stored_one_stays(owner):
    for pattern in ("CN-{NNNN}", "cn-{NNNN}", "CN-{N}", "CN-0{NNN}", "CN-{YYYY}{NN}"):
        with pytest.raises(InvalidInput, match="Credit notes are numbered"):
            update_business(owner, number_pattern=pattern)
    update_business(owner, number_pattern="CN-{YYYY}-{NNNN}")

    with owner.writing() as books:
        books.account.business = replace(books.business, number_pattern="CN-{NNNN}")
    update_business(owner, number_pattern="CN-{NNNN}", city="Leeds")
    assert number(owner) == "CN-0001"
