from decimal import Decimal

import pytest
from playwright.sync_api import expect

from app.services.payments import Method, list_payments, record_payment
from tests.services.steps import issued
from tests.support.stripe.builders import connected


@pytest.fixture
def overrides(overrides, stripe_fake):
    return overrides | stripe_fake.settings


def test_a_client_goes_from_the_link_through_checkout_to_paid(window, settings, owner, stripe_fake):
    connected(owner, stripe_fake)
    stripe_fake.webhook_url = f"{settings.base_url}/webhooks/stripe"
    record = issued(owner)
    record_payment(owner, record.id, Decimal(25), method=Method.CASH)

    client = window(viewport={"width": 390, "height": 800})
    client.goto(record.public_url)
    client.get_by_role("button", name="Pay $75.00").click()
    expect(client.get_by_text("7500 usd")).to_be_visible()
    assert client.url.startswith(stripe_fake.url)
    client.get_by_role("button", name="Pay").click()
    expect(client.get_by_role("heading", level=1)).to_have_text("Paid in full")
    client.get_by_role("link", name="See the invoice").click()
    expect(client.locator(".badge")).to_have_text("Paid")

    booked = [(each.amount, each.method) for each in list_payments(owner, record.id)]
    assert booked == [(2500, Method.CASH), (7500, Method.STRIPE)]
