import pytest


@pytest.fixture
def page(user, stored):
    return user.open(f"/dashboard/invoices/{stored.id}")


def test_a_change_is_shown_and_undone(page):
    changed = page.press("Change", {"text": 'add $50 for "<b>hosting</b>"'})
    assert [cell.text for cell in changed.all("td")][1:5] == ["—", "$50.00", "$100.00", "$150.00"]
    assert (changed.all("b"), changed.value("text")) == ([], "")
    undone = changed.press("Undo")
    assert (undone.figure("total"), "Changed:" in undone.text) == ("Total $100.00", False)


def test_questions_in_a_row_are_answered_by_buttons(page):
    asked = page.press("Change", {"text": "discount 10 and add 3 prints for $60"})
    assert (asked.status, asked.figure("total")) == (422, "Total $100.00")
    assert asked.press("10%").press("Each").figure("total") == "Total $252.00"


def test_a_second_tab_changes_nothing_and_keeps_its_sentence(page):
    first = page.press("Change", {"text": "add $50 for hosting"})
    stale = page.press("Change", {"text": "add $20 for a domain"})
    assert (stale.status, stale.value("text"), stale.figure("total")) == (409, "add $20 for a domain", "Total $150.00")
    stale.press("Change")
    refused = first.press("Undo")
    assert (refused.status, refused.figure("total")) == (409, "Total $170.00")


def test_an_issued_invoice_has_no_box(page, issued):
    refused = page.press("Change", {"text": "due Friday"})
    assert (refused.status, refused.all(name="text")) == (409, [])
