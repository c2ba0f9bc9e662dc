import pytest
from playwright.sync_api import expect

from app.domain.plans import Plan
from app.services import business, drafting
from app.web.examples import FIRST_EXAMPLE
from tests.support.builders import draft, new_owner

NEW = "/dashboard/invoices/new"


@pytest.fixture
def page(window, owner):
    page = window(owner)
    page.goto(NEW)
    return page


def test_a_figure_lights_up_its_words(page):
    page.locator("#text").fill("Invoice Acme 🎉🎉\n\n40 hours of web design at $125, plus 8.5% tax")
    page.locator(".traced", has_text="$125.00").hover()
    expect(page.locator("mark.source")).to_have_text(["$125"])
    page.locator(".traced", has_text="$425.00").focus()
    expect(page.locator("mark.source")).to_contain_text(["8.5%"])


def test_a_question_is_answered_from_the_keyboard_and_taken_back(page, owner):
    page.locator("#text").fill("3 days of photography for Acme at $650, plus editing")
    expect(page.locator("#mirror .doubt")).to_have_text("editing")
    expect(page.locator(".amount")).to_have_text("Not final yet")
    page.get_by_label("Price", exact=True).fill("200")
    page.keyboard.press("Enter")
    expect(page.locator(".amount")).to_have_text("$2,150.00")
    expect(page.locator("#create")).to_be_focused()
    page.get_by_role("button", name="Undo").click()
    page.get_by_role("button", name="Leave it off").click()
    expect(page.locator(".amount")).to_have_text("$1,950.00")
    page.locator("#create").dblclick()
    expect(page.get_by_text("$1,950.00 for Acme")).to_be_visible()
    assert business.get_profile(owner).quota.used == 1


def test_a_slow_preview_never_replaces_a_newer_one(page):
    held = []
    page.route("**/preview", lambda route: held.append(route) if "111" in route.request.post_data else route.fallback())
    with page.expect_request("**/preview"):
        page.locator("#text").fill("Logo for Acme, $111")
    with page.expect_event("requestfailed") as dropped:
        page.locator("#text").fill("Logo for Acme, $222")
    expect(page.locator(".amount")).to_have_text("$222.00")
    assert "111" in dropped.value.post_data
    held[0].abort()


def test_an_example_fills_in_and_long_text_is_counted_but_never_cut(page):
    page.get_by_role("button", name="Hourly work with tax").click()
    expect(page.locator(".amount")).to_have_text("$5,425.00")
    page.keyboard.insert_text("🎉" * 2000)
    expect(page.locator("#count")).to_have_text("2,054 / 2,000")
    expect(page.get_by_role("alert")).to_contain_text("this has 2,054")
    expect(page.locator("#text")).to_have_value(FIRST_EXAMPLE + "🎉" * 2000)


@pytest.mark.parametrize("scripts", [True, False], ids=["with JavaScript", "without"])
def test_the_sixth_invoice_opens_the_upgrade_dialog(window, runtime, scripts):
    free = new_owner(runtime, Plan.FREE)
    for _ in range(5):
        drafting.create_draft(free, draft())
    page = window(free, java_script_enabled=scripts)
    page.goto(NEW)
    page.locator("#text").fill(FIRST_EXAMPLE)
    page.get_by_role("button", name="Create draft").click()
    expect(page.locator("dialog:modal" if scripts else "dialog[open]")).to_contain_text("Stripe Billing is not set up")
    page.get_by_role("button", name="Back to my invoice").click()
    expect(page.locator("dialog")).to_be_hidden()
    expect(page.locator("#text")).to_have_value(FIRST_EXAMPLE)
