"""One server for the run, and a fresh Stripe for each test."""

import pytest

from tests.support.stripe.server import stripe_server


@pytest.fixture(scope="session")
def stripe_fake_server():
    with stripe_server() as server:
        yield server


@pytest.fixture
def stripe_fake(stripe_fake_server, clock):
    fake = stripe_fake_server.start_afresh()
    fake.now = lambda: clock().timestamp()
    yield fake
    fake.closing.set()
    assert not stripe_fake_server.crashes, stripe_fake_server.crashes[0]
