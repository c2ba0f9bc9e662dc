"""Connecting Stripe from the settings page, with the real SDK against the local fake."""

from dataclasses import replace

import pytest
import requests

from app.jobs import worker
from app.server import create_app
from app.services.cards.merchants import note_account_event
from tests.support.pages import Page, Visitor, sharing_templates
from tests.support.stripe.builders import connected, on_own_key

PAGE = "/dashboard/settings/payments"


@pytest.fixture
def overrides(stripe_fake):
    return stripe_fake.settings


def start(user, country="GB", **options):
    return user.client.post(
        PAGE, data={"csrf_token": user.open(PAGE).value("csrf_token"), "country": country}, **options
    )


def leave_stripe(user, link, choice):
    back = requests.post(link, {"choice": choice}, allow_redirects=False).headers["Location"]
    assert back == f"https://invoices.example.com{PAGE}/return"
    return user.open(f"{PAGE}/return")


def test_a_seller_connects_stops_resumes_disconnects_and_reconnects(user, stripe_fake):
    assert "test mode" in user.open(PAGE).text
    link = start(user, headers={"X-Forwarded-Host": "elsewhere.example"}).location
    requests.get(link)
    assert "not finished" in leave_stripe(user, link, "Save for later").text
    assert requests.get(link, allow_redirects=False).headers["Location"].endswith(f"{PAGE}/resume")

    page = leave_stripe(user, user.client.get(f"{PAGE}/resume").location, "Finish")
    assert "Clients can pay by card" in page.text
    assert "settling in GBP" in page.text
    page = page.press("Disconnect Stripe")
    assert "No Stripe account is connected" in page.text
    assert "Clients can pay by card" in page.press("Reconnect").text
    assert len(stripe_fake.all("account")) == 1


def test_each_standing_is_told_in_plain_words(user, owner, stripe_fake):
    account = connected(owner, stripe_fake)
    for reason, due, words, can_continue in [
        (None, ["individual.id_number"], "can still pay by card", True),
        ("requirements.past_due", ["individual.id_number"], "cannot pay by card until Stripe has it", True),
        ("requirements.pending_verification", [], "checking your details", False),
        ("rejected.fraud", ["individual.id_number"], "has restricted", False),
        ("listed", [], "has restricted", False),
    ]:
        stripe_fake.restrict(account, reason, due)
        page = user.open(PAGE).press("Check again")
        assert (words in page.text, "Continue at Stripe" in page.text) == (True, can_continue), reason
    stripe_fake.deauthorize(account)
    assert "cannot reach your Stripe account" in page.press("Check again").text
    assert "sk_test" not in user.open(f"{PAGE}/resume").text
    note_account_event(owner.runtime, account, "account.application.deauthorized")
    page = user.open(PAGE)
    assert "was removed at Stripe" in page.text
    assert "Reconnect" not in page.text


def test_refusals_name_the_cause_and_keep_the_country(user, stripe_fake):
    for country, down, words in [
        ("XX", False, "from the list"),
        ("VN", False, "not currently supported"),
        ("DE", True, "not answering"),
    ]:
        stripe_fake.down = down
        page = Page(user, start(user, country))
        assert (page.status, words in page.text) == (422, True), country
    assert page.value("country") == "DE"


def test_a_return_while_stripe_is_down_completes_when_it_is_back(user, runtime, stripe_fake):
    link = start(user).location
    stripe_fake.down = True
    assert "not answering" in leave_stripe(user, link, "Finish").text
    stripe_fake.down = False
    worker.work_off(runtime)
    assert "Clients can pay by card" in user.open(PAGE).text


def test_others_see_and_change_nothing(app, user, owner, outsider, stranger, stripe_fake):
    account = connected(owner, stripe_fake)
    other = Visitor(app).log_in(outsider)
    token = {"csrf_token": other.open(PAGE).value("csrf_token")}
    for action in ("disconnect", "reconnect", "check"):
        assert account not in other.post(f"{PAGE}/{action}", token).text
        assert user.post(f"{PAGE}/{action}", {}).status == 403
    for path in ("", "/resume", "/return"):
        assert account not in other.open(PAGE + path).text
        assert stranger.open(PAGE + path).path == "/login"
    assert "Clients can pay by card" in user.open(PAGE).text


def test_only_the_host_ends_the_use_of_its_own_key(user, owner, stripe_fake):
    on_own_key(owner, stripe_fake)
    form = {"csrf_token": user.open(PAGE).value("csrf_token"), "country": "US"}
    for path in (PAGE, f"{PAGE}/disconnect"):
        page = user.post(path, form)
        assert "only the host can change that" in page.text
        assert "Clients can pay by card" in page.text


def test_without_a_key_the_page_says_how_to_set_one(runtime, owner):
    keyless = replace(runtime, stripe=None, settings=runtime.settings.model_copy(update={"stripe_secret_key": None}))
    user = Visitor(sharing_templates(create_app(keyless))).log_in(owner)
    page = user.open(PAGE)
    assert "STRIPE_SECRET_KEY" in page.text
    assert "Connect with Stripe" not in page.text
    assert "Its host should set STRIPE_SECRET_KEY" in Page(user, start(user)).text


def test_one_seller_cannot_use_up_the_servers_calls_to_stripe(runtime, owner, stripe_fake):
    strict = replace(runtime, settings=runtime.settings.model_copy(update={"checkout_rate": "1/minute"}))
    connected(owner, stripe_fake)
    page = Visitor(sharing_templates(create_app(strict))).log_in(owner).open(PAGE)
    assert "more than the limit" in page.press("Check again").press("Check again").text
    assert len(stripe_fake.requests) == 1
