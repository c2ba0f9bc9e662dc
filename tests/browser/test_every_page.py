"""Each page and its main states: axe in light and dark, and no sideways scroll on a phone."""

from datetime import date

import pytest
from axe_playwright_python.sync_playwright import Axe

from app.domain.party import Party
from app.domain.plans import Plan
from app.services import clients, drafting, issuing, payments
from app.services.signin import recovery
from tests.support.builders import bill, draft, line, new_owner, tax

INVOICES = "/dashboard/invoices"
# Files and redirects.
NOT_PAGES = """
    static healthz invoice.pdf invoice.pdf_as_issued public.pdf connect.resume connect.back subscription.back
    google.callback sending.states
""".split()
# Each needs a link from a mail. tests/web opens them.
NOT_PAGES += ["security.ask_to_confirm"]
DESK, PHONE = {"width": 1280, "height": 800}, {"width": 390, "height": 800}
# Only colour differs in the dark, so only its rules run again.
COLOUR_RULES = {"runOnly": ["color-contrast", "link-in-text-block"]}


@pytest.fixture
def audit(app):
    """Checks the page as it stands. `audit.seen` holds the endpoints that were checked."""
    axe, routes = Axe(), app.url_map.bind("")

    def check(page):
        page.wait_for_load_state()
        page.emulate_media(color_scheme="light", reduced_motion="reduce")
        violations = axe.run(page).response["violations"]
        page.emulate_media(color_scheme="dark")
        violations += page.evaluate("options => axe.run(options).then(found => found.violations)", COLOUR_RULES)
        serious = [each for each in violations if each["impact"] in ("serious", "critical")]
        assert [(each["id"], node["html"]) for each in serious for node in each["nodes"]] == [], page.url
        page.set_viewport_size(PHONE)
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"], page.url
        page.set_viewport_size(DESK)
        if routes.test(path := page.evaluate("location.pathname")):
            check.seen.add(routes.match(path)[0])

    check.seen = set()
    return check


@pytest.mark.exhaustive
def test_every_page(app, window, runtime, audit, complaints):
    owner = new_owner(runtime, Plan.FREE)
    page = window(owner)
    page.goto("/dashboard")
    audit(page)

    client = clients.create_client(owner, Party("Harbor Dental", address="9 Quay Road"))
    charged = bill(line(description="W" * 80), line("85", taxes=()), taxes=(tax("8.5"),), deposit=1000)
    contents = [draft(charged, client.party), draft(invoice_date=date(2026, 1, 1)), draft(), draft(), draft(charged)]
    partial, overdue, paid, sent, unissued = (drafting.create_draft(owner, content).id for content in contents)
    for invoice_id in (overdue, paid, sent):
        issuing.issue(owner, invoice_id)
    link = issuing.issue(owner, partial).public_url
    payments.mark_paid(owner, paid)

    stranger = window()
    for path in (
        "/",
        "/pricing",
        "/signup",
        "/login",
        "/forgot-password",
        link,
        link.removesuffix("view") + "pay",
        "/nowhere",
    ):
        stranger.goto(path)
        audit(stranger)
    assert "404" in complaints.pop()

    for path in (
        "/dashboard",
        *(f"{INVOICES}{rest}" for rest in ("", "/blank", f"/{unissued}", f"/{partial}", f"/{sent}/send")),
        *(f"/dashboard/clients{rest}" for rest in ("", "/new", f"/{client.id}")),
        *(f"/dashboard/settings{rest}" for rest in ("", "/billing", "/payments", "/sign-in", "/data")),
    ):
        page.goto(path)
        audit(page)

    stranger.goto(recovery.reset_link(owner))
    audit(stranger)

    page.goto(f"{INVOICES}/{unissued}/edit")
    page.get_by_label("Rate of line 1").fill("1,25")
    page.get_by_role("button", name="Save draft").click()
    page.get_by_role("alert").wait_for()
    audit(page)

    page.goto(f"{INVOICES}/new")
    page.locator("#text").fill("3 days of photography for Harbor Rental at $650, plus editing")
    page.locator(".question").wait_for()
    audit(page)
    page.get_by_role("button", name="Create draft").click()
    page.locator("dialog:modal").wait_for()
    audit(page)

    shown = {rule.endpoint for rule in app.url_map.iter_rules() if "GET" in rule.methods}
    assert audit.seen == {endpoint for endpoint in shown - set(NOT_PAGES) if not endpoint.startswith("api.")}


def test_the_skip_link_leads_past_the_navigation(window, owner):
    page = window(owner)
    page.goto("/dashboard")
    for key in ("Tab", "Enter", "Tab"):
        page.keyboard.press(key)
    assert page.evaluate("document.activeElement.textContent") == "Outstanding"
