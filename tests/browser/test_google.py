import pytest
from playwright.sync_api import expect

from app.services import accounts, business
from tests.support.openid import provider as provider
from tests.support.openid import quiet_mock


@pytest.fixture
def overrides(overrides, provider):
    return overrides | provider.settings


@quiet_mock
def test_signing_up_with_google_passes_the_policy_and_takes_the_time_zone(window, runtime, provider):
    page = window(timezone_id="Europe/London")
    page.goto("/signup")
    page.get_by_role("button", name="Continue with Google").click()
    page.get_by_placeholder("sub").fill(provider.person("jo@example.com"))
    page.get_by_role("button", name="Authorize").click()
    expect(page.locator(".who-name")).to_have_text("jo@example.com")
    assert business.get_profile(accounts.actor_for(runtime, "jo@example.com")).business.currency == "GBP"
