from dataclasses import replace

import pytest

from app.services import printing
from tests.support.cards import Sale
from tests.support.stripe.builders import on_own_key


@pytest.fixture
def overrides(stripe_fake):
    return stripe_fake.settings | {"base_url": "http://127.0.0.1:8000"}


def test_read_only_access_downloads_a_laptops_pdf_with_its_pay_link(owner, stripe_fake):
    on_own_key(owner, stripe_fake)
    sale = Sale(owner, stripe_fake)
    assert sale.offer.link_pending
    assert not printing.pdf_to_send(replace(owner, read_only=True), sale.id).lacks_pay_link
    assert len(stripe_fake.all("payment_link")) == 1
