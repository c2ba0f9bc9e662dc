from dataclasses import replace

import pytest
import stripe

from app.services.cards.events import CONNECT_EVENT_TYPES, EVENT_TYPES
from app.services.findings import Level
from app.services.subscriptions.checkup import billing_findings
from app.services.subscriptions.standing import plans_on_sale
from tests.support.plans import price_of, put_on_sale

MADE = ("product", "price", "billing_portal.configuration", "webhook_endpoint")


@pytest.fixture
def overrides(stripe_fake):
    return stripe_fake.settings


@pytest.fixture
def set_up(run, stripe_fake, settings, database_url):
    usual = {
        "STRIPE_SECRET_KEY": stripe_fake.key,
        "INVOICEFORGE_STRIPE_API_BASE": stripe_fake.url,
        "INVOICEFORGE_BASE_URL": settings.base_url,
        "INVOICEFORGE_DATABASE_URL": database_url,
    }
    return lambda *options, **variables: run("stripe", "setup", *options, env=usual | variables)


def counts(stripe_fake):
    return [len(stripe_fake.all(kind)) for kind in MADE]


def test_setup_is_safe_to_repeat(set_up, runtime, stripe_fake):
    said = set_up().output
    assert "\nSTRIPE_WEBHOOK_SECRET=whsec_fake_platform\nSTRIPE_CONNECT_WEBHOOK_SECRET=whsec_fake_connect\n" in said
    own, connect = stripe_fake.all("webhook_endpoint")
    own |= {"enabled_events": ["charge.refunded"], "status": "disabled"}
    said = set_up().output
    assert (counts(stripe_fake), "whsec" in said, "shown only once" in said) == ([2, 4, 1, 2], False, True)
    assert {*EVENT_TYPES, "customer.subscription.updated"} <= set(own["enabled_events"])
    assert set(connect["enabled_events"]) == set(CONNECT_EVENT_TYPES)
    assert (own["status"], own["api_version"], plans_on_sale(runtime)) == ("enabled", stripe.api_version, True)
    assert "whsec_fake_platform" in set_up("--new-secrets").output
    assert (counts(stripe_fake), own["id"] in stripe_fake.objects) == ([2, 4, 1, 2], False)


def test_setup_does_only_what_it_can_and_was_asked(set_up, runtime, stripe_fake):
    assert "Set STRIPE_SECRET_KEY" in set_up(STRIPE_SECRET_KEY=None).output
    assert "Webhooks: skipped" in set_up("--no-plans", INVOICEFORGE_BASE_URL="http://127.0.0.1:8000").output
    assert counts(stripe_fake) == [0, 0, 0, 0]
    set_up()
    assert (counts(stripe_fake), plans_on_sale(runtime)) == ([0, 0, 0, 2], False)
    stripe_fake.down, stripe_fake.trouble_at = True, "/billing_portal"
    assert (set_up("--plans").exit_code, plans_on_sale(runtime)) == (1, False)
    stripe_fake.trouble_at = "/webhook_endpoints/we_"
    half = set_up("--plans", "--new-secrets")
    assert (half.exit_code, "STRIPE_WEBHOOK_SECRET=whsec" in half.output) == (1, True)
    stripe_fake.down = False
    assert (set_up("--new-secrets").exit_code, counts(stripe_fake), plans_on_sale(runtime)) == (0, [2, 4, 1, 2], True)


def test_the_checkup_names_what_differs_and_setup_mends_it(runtime, stripe_fake):
    def troubles(running=runtime):
        return " ".join(each.message for each in billing_findings(running) if each.level is not Level.OK)

    assert [each.level for each in billing_findings(runtime)] == [Level.OFF, Level.WARNING, Level.WARNING]
    put_on_sale(runtime)
    own, connect = stripe_fake.all("webhook_endpoint")
    for changed, change, words in [
        (price_of(stripe_fake, "pro_yearly"), {"unit_amount": 100}, "no price for Pro at $90 a year"),
        (stripe_fake.all("billing_portal.configuration")[0], {"active": False}, "portal’s configuration is missing"),
        (own, {"enabled_events": list(EVENT_TYPES)}, "customer.subscription.updated"),
        (connect, {"status": "disabled"}, "connected accounts is disabled"),
    ]:
        changed.update(change)
        assert words in troubles()
        put_on_sale(runtime)
        assert troubles() == ""
    unsigned = replace(runtime, settings=runtime.settings.model_copy(update={"stripe_webhook_secret": None}))
    assert "STRIPE_WEBHOOK_SECRET is not set" in troubles(unsigned)
    own["api_version"] = "2020-08-27"
    assert "is not on API version" in troubles()
    stripe_fake.down = True
    assert "could not be checked" in troubles()
