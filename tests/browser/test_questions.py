"""Each kind of question ends in a draft with no retyping, on a wide screen and on a phone."""

from datetime import date

import pytest
from playwright.sync_api import expect

from app.domain.party import Party
from app.domain.quantity import Unit
from app.services import clients, drafting
from tests.services.steps import issued
from tests.support.builders import bill, draft, line

NEW = "/dashboard/invoices/new"
SCREENS = pytest.mark.parametrize("width", [pytest.param(1280, marks=pytest.mark.exhaustive), 360])
# The text, the button to press or the figure to type, and the total.
KINDS = [
    ("6 hours of design for Initech", "90", "$540.00"),
    ("Design for Initech at $90/hr", "3", "$270.00"),
    ("10 hours of design for Initech at $80-100/hr", "100", "$1,000.00"),
    ("Logo for Initech $300 plus tax", "No tax", "$300.00"),
    ("Logo for Initech $300 and hosting €50", "All in USD", "$350.00"),
    ("10 hours of design for Initech at $80, total $900", "800.00 USD is right", "$800.00"),
    ("Logo for Harbor Mental, $300", "Harbor Rental", "$300.00"),
    ("6 more hours for Acme", "$80.00 per hour", "$480.00"),
    ("same as last month for Acme", "INV-0001", "$2,050.00"),
]


@pytest.fixture
def page(window, owner, width):
    lines = (line("125", "10", "Web design", Unit.HOURS), line("80", "10", "Testing", Unit.HOURS))
    issued(owner, draft(bill(*lines), invoice_date=date(2026, 1, 30)))
    for name in ("Harbor Dental", "Harbor Rental"):
        clients.create_client(owner, Party(name))
    return window(owner, viewport={"width": width, "height": 800})


def fits(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")


@SCREENS
@pytest.mark.exhaustive
def test_each_kind_of_question_leads_to_a_draft(page):
    for text, reply, total in KINDS:
        page.goto(NEW)
        page.locator("#text").fill(text)
        expect(page.locator(".question")).to_have_count(1)
        assert fits(page), text
        if reply.isdigit():
            page.locator(".blank input:visible").fill(reply)
            page.keyboard.press("Enter")
        else:
            page.locator(".question button", has_text=reply).click()
        expect(page.locator(".amount")).to_have_text(total)
        page.locator("#text").press("Control+End")
        page.keyboard.insert_text(". Net 45")
        expect(page.locator(".facts")).to_contain_text("April 16")
        expect(page.locator(".amount")).to_have_text(total)
        page.locator("#create").click()
        expect(page.locator(".page-head")).to_contain_text(total)


@SCREENS
def test_a_sentence_is_asked_about_shown_and_undone(page, owner):
    lines = (line("100", "10", "Web design", Unit.HOURS), line("80", "4", "Testing", Unit.HOURS))
    page.goto(f"/dashboard/invoices/{drafting.create_draft(owner, draft(bill(*lines))).id}")
    page.get_by_label("Change it in a sentence").fill("make it 12 hours, add $50 for hosting and due Friday")
    page.keyboard.press("Enter")
    page.get_by_role("button", name="Web design").click()
    expect(page.locator(".changed tr").last).to_have_text("Total$1,320.00$1,570.00")
    assert fits(page)
    page.get_by_role("button", name="Undo").click()
    expect(page.locator(".amount")).to_have_text("$1,320.00")
