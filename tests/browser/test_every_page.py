"""Each page and its main states: axe in light and dark, and no sideways scroll on a phone."""

import os
from datetime import date

import pytest
from axe_playwright_python.sync_playwright import Axe

from app.domain.party import Party
from app.domain.plans import Plan
from app.services import clients, drafting, issuing, payments
from app.services.bank.mapping import hold_upload
from app.services.signin import recovery
from tests.api.calls import Caller
from tests.api.conftest import no_lookups as no_lookups
from tests.api.world import SETTINGS, World
from tests.support.builders import bill, draft, line, new_owner, tax
from tests.support.pages import Visitor

INVOICES = "/dashboard/invoices"
# Parts of a page, which a script asks for.
FRAGMENTS = {"sending.states"}
DESK, PHONE = {"width": 1280, "height": 800}, {"width": 390, "height": 800}
# Only colour differs in the dark, so only its rules run again.
COLOUR_RULES = {"runOnly": ["color-contrast", "link-in-text-block"]}


@pytest.fixture
def overrides(overrides):
    return overrides | SETTINGS


@pytest.fixture
def audit():
    """Checks the page as it stands, and fails at the end with all that it found. TEST_SCREENSHOTS names a folder."""
    axe, faults, folder = Axe(), [], os.environ.get("TEST_SCREENSHOTS")

    def check(page, name=""):
        page.wait_for_load_state()
        page.emulate_media(color_scheme="light", reduced_motion="reduce")
        violations = axe.run(page).response["violations"]
        if folder and name:
            page.screenshot(path=f"{folder}/desk-{name}.png")
        page.emulate_media(color_scheme="dark")
        violations += page.evaluate("options => axe.run(options).then(found => found.violations)", COLOUR_RULES)
        serious = [each for each in violations if each["impact"] in ("serious", "critical")]
        faults.extend((name or page.url, each["id"], node["html"]) for each in serious for node in each["nodes"])
        page.set_viewport_size(PHONE)
        if page.evaluate("document.documentElement.scrollWidth") > PHONE["width"]:
            faults.append((name or page.url, "wider than a phone"))
        if folder and name:
            page.screenshot(path=f"{folder}/phone-{name}.png")
        page.set_viewport_size(DESK)

    yield check
    assert not faults, "\n".join(map(str, faults))


@pytest.mark.exhaustive
@pytest.mark.usefixtures("no_lookups")
def test_every_page_of_an_account_with_one_of_everything(app, window, owner, audit):
    world, page, seen = World(Caller(app, owner)), window(owner), set()
    others = {"name": "ageing", "wanted": "ubl", "upload_id": hold_upload(owner, b"a,b\n1,2\n", "odd.csv")}
    rules = [rule for rule in app.url_map.iter_rules() if "GET" in rule.methods and rule.rule.startswith("/dashboard")]
    ids = {name: others.get(name) or getattr(world, name, "0") for rule in rules for name in sorted(rule.arguments)}
    visitor = Visitor(app).log_in(owner)
    for rule in rules:
        values = ids | {"invoice_id": world.draft_id} if rule.endpoint == "editor.edit" else ids
        path = rule.build({name: values[name] for name in rule.arguments})[1]
        with visitor.client.get(path) as response:
            assert response.status_code < 500, rule
            is_page = (response.status_code, response.mimetype) == (200, "text/html")
        if is_page and rule.endpoint not in FRAGMENTS:
            page.goto(path)
            audit(page, rule.endpoint)
            seen.add(rule.endpoint)
    assert {"invoice.show", "editor.edit", "quotes.show", "team.show", "settings.show"} <= seen


@pytest.mark.exhaustive
def test_the_pages_of_a_new_user_and_of_their_client(window, runtime, audit, complaints):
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

    for path in (f"{INVOICES}/{unissued}", f"{INVOICES}/{partial}"):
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


def test_the_skip_link_leads_past_the_navigation(window, owner):
    page = window(owner)
    page.goto("/dashboard")
    for key in ("Tab", "Enter", "Tab"):
        page.keyboard.press(key)
    assert page.evaluate("document.activeElement.textContent") == "Outstanding"
