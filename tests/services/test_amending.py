import re
from datetime import date
from pathlib import Path

import pytest

from app.domain.party import Party
from app.domain.quantity import Unit
from app.services import clients, describing
from app.services.amending import ChangeUnclear, amend, last_change, undo
from app.services.drafting import create_draft, update_draft
from app.services.errors import AlreadyIssued, Conflict, EditedElsewhere
from app.services.issuing import issue
from tests.services.steps import at_once, everything_of, issued, loosely_matched, trail
from tests.support.builders import bill, draft, line, tax

LINES = (line("100", "10", "Web design", Unit.HOURS), line("30", "1", "Hosting", Unit.FLAT))
CHARGED = bill(*LINES, taxes=(tax("10"),))


def documented(heading):
    page = (Path(__file__).parents[2] / "docs/changing-a-draft.md").read_text("utf-8")
    rows = re.search(rf"{re.escape(heading)}\n.+\n((?:\|.+\n)+)", page)[1].splitlines()
    return [[cell.strip(" `") for cell in row.strip("|").split("|")] for row in rows]


@pytest.fixture
def stored(owner):
    return create_draft(owner, draft(CHARGED))


def test_the_documented_changes(owner, stored):
    for sentence, label, after, total in documented("| Type | Changes | To | Total |"):
        shown = {each.label: each for each in amend(owner, stored.id, sentence).differences}
        assert (shown[label].after, shown["Total"].before, shown["Total"].after) == (after, "$1,133.00", total)
        assert undo(owner, stored.id).invoice == stored.invoice


def test_the_documented_questions_change_nothing(owner, stored):
    before = everything_of(owner)
    for sentence, reply in documented("| Type | Reply |"):
        with pytest.raises(ChangeUnclear, match=re.escape(reply)):
            amend(owner, stored.id, sentence)
    assert everything_of(owner) == before


def test_the_documented_descriptions(owner):
    issued(owner, draft(CHARGED, invoice_date=date(2026, 2, 27)))
    for text, total, mark in documented("| Describe | Total | Marked |"):
        record = describing.draft_from_text(owner, text)
        assert f"${record.invoice.totals.total / 100:,.2f}" == total
        assert record.remembered[0].startswith(mark)


@pytest.mark.both_databases
def test_undo_restores_the_client_with_its_unconfirmed_match(owner):
    dental = clients.create_client(owner, Party("Harbor Dental", address="9 Quay Road"))
    globex = clients.create_client(owner, Party("Globex", address="1 Main Street"))
    start = loosely_matched(owner, dental, "Harbor Rental")
    moved = amend(owner, start.id, "bill it to globex").record
    assert (moved.client_id, moved.typed_client, moved.invoice.content.client) == (globex.id, "", globex.party)
    back = undo(owner, start.id, version=moved.version)
    assert (back.invoice, back.client_id, back.typed_client) == (start.invoice, dental.id, "Harbor Rental")
    assert [row.action for row in trail(owner)][-2:] == ["invoice.edited", "invoice.change_undone"]


def test_a_near_miss_of_a_client_is_asked_and_a_new_one_has_no_old_address(owner):
    dental = clients.create_client(owner, Party("Harbor Dental", address="9 Quay Road"))
    start = create_draft(owner, draft(client=dental.party))
    with pytest.raises(ChangeUnclear) as unclear:
        amend(owner, start.id, "client is Harbor Rental")
    moved = amend(owner, start.id, "client is Harbor Rental", {unclear.value.questions[0].key: "new"}).record
    assert (moved.client_id, moved.invoice.content.client) == (None, Party("Harbor Rental"))
    clients.delete_client(owner, dental.id)
    assert undo(owner, start.id).client_id is None


def test_a_stale_tab_can_neither_change_nor_undo(owner, stored):
    first = amend(owner, stored.id, "add 1 hour", version=stored.version).record
    second = amend(owner, stored.id, "add 1 hour").record
    with pytest.raises(EditedElsewhere):
        amend(owner, stored.id, "add 1 hour", version=first.version)
    with pytest.raises(EditedElsewhere):
        undo(owner, stored.id, version=first.version)
    assert undo(owner, stored.id, version=second.version).invoice == first.invoice


@pytest.mark.both_databases
def test_a_double_click_changes_it_once(owner, stored):
    results = at_once([lambda: amend(owner, stored.id, "add 1 hour", version=stored.version)] * 2)
    assert sum(isinstance(each, EditedElsewhere) for each in results) == 1
    assert last_change(owner, stored.id).record.invoice.totals.subtotal == 113_000


def test_an_edit_or_issuing_ends_the_chance_to_undo(owner, stored):
    changed = amend(owner, stored.id, "drop the tax").record
    update_draft(owner, stored.id, draft(), version=changed.version)
    with pytest.raises(Conflict, match="no change to undo"):
        undo(owner, stored.id)
    amend(owner, stored.id, "due Friday")
    issue(owner, stored.id)
    assert last_change(owner, stored.id) is None
    with pytest.raises(AlreadyIssued):
        undo(owner, stored.id)


def test_a_sentence_that_changes_nothing_says_so(owner, stored):
    with pytest.raises(ChangeUnclear, match="already"):
        amend(owner, stored.id, "make it 10 hours")
