import re

import pytest
from playwright.sync_api import expect

from app.domain.plans import Plan
from app.services import drafting
from app.web.examples import FIRST_EXAMPLE
from tests.support.builders import draft, new_owner
from tests.support.plans import put_on_sale


@pytest.fixture
def overrides(overrides, stripe_fake):
    return overrides | stripe_fake.settings


@pytest.mark.exhaustive
def test_from_the_limit_through_checkout_and_back_to_the_typed_text(window, runtime):
    put_on_sale(runtime)
    free = new_owner(runtime, Plan.FREE)
    for _ in range(5):
        drafting.create_draft(free, draft())
    page = window(free)
    page.goto("/dashboard/invoices/new")
    page.locator("#text").fill(FIRST_EXAMPLE)
    page.get_by_role("button", name="Create draft").click()
    with page.context.expect_page() as opened:
        page.get_by_role("button", name="Get Pro at $9 a month").click()
    tab = opened.value
    tab.get_by_role("button", name="Pay").click()
    expect(tab.get_by_role("heading", name="You are on the Pro plan")).to_be_visible()
    tab.get_by_role("button", name="Manage billing").click()
    tab.get_by_role("button", name="Cancel plan").click()
    expect(tab.get_by_role("status")).to_contain_text("keep Pro until April 1, 2026")

    page.get_by_role("button", name="Back to my invoice").click()
    expect(page.locator("#text")).to_have_value(FIRST_EXAMPLE)
    page.get_by_role("button", name="Create draft").click()
    expect(page).to_have_url(re.compile(r"/invoices/[0-9a-f]{32}"))
