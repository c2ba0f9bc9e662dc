from decimal import Decimal

import pytest

from app.services import business, drafting, payments
from app.services.printing import current_pdf, pdf_as_issued
from app.services.records import get_invoice
from tests.api.calls import Caller, answer, problem
from tests.services import steps
from tests.support.pages import Page
from tests.support.pdf import open_pdf, pdf_text, qr_codes
from tests.support.stripe.builders import connected


@pytest.fixture
def overrides(stripe_fake):
    return stripe_fake.settings | {"checkout_rate": "5/minute"}


@pytest.fixture
def payable(owner, stripe_fake):
    business.update_business(owner, iban="DE89370400440532013000")
    connected(owner, stripe_fake)
    return steps.issued(owner)


def heading(page):
    return page.all("h1")[0].text


def press_pay(visitor, record):
    return Page(visitor, visitor.client.post(record.pay_url))


def test_the_pdf_carries_the_link_and_its_code_until_it_is_paid(owner, payable):
    pdf = current_pdf(owner, payable.id).content
    assert qr_codes(pdf) == [payable.public_url.removesuffix("view") + "pay"] == [payable.pay_url]
    with open_pdf(pdf) as document:
        assert payable.pay_url in [link["uri"] for link in document.hyperlinks]
        assert document.images == []
    assert pdf_as_issued(owner, payable.id).content == pdf
    payments.mark_paid(owner, payable.id)
    assert "Pay online" not in pdf_text(current_pdf(owner, payable.id).content)


def test_the_switch_works_before_and_after_issue_and_is_copied(app, user, stranger, owner, stored, stripe_fake):
    page = user.open(f"/dashboard/invoices/{stored.id}")
    assert "connect Stripe in Settings" in page.text
    assert page.press("Include payment link").all(role="switch")[0].attrs["aria-checked"] == "false"
    assert not drafting.duplicate(owner, stored.id).with_pay_link
    connected(owner, stripe_fake)
    api = Caller(app, owner)
    assert api.update(api.draft(), {"include_payment_link": False, "notes": "x"})["include_payment_link"] is False
    invoice = api.issued(include_payment_link=False)
    assert invoice["pay_url"] is None
    assert not stranger.open(invoice["public_url"]).all("form")
    problem(api.post(f"/invoices/{invoice['id']}", {"include_payment_link": True, "notes": "x"}), 409)
    pay_url = api.update(invoice, {"include_payment_link": True})["pay_url"]
    assert [button.text for button in stranger.open(pay_url).all("button")] == ["Pay $100.00"]
    assert answer(api.get("/invoices"))["items"][0]["pay_url"] == pay_url


def test_only_a_press_makes_a_checkout_and_presses_are_limited(app, stranger, payable, stripe_fake):
    for address in (payable.public_url, payable.pay_url):
        assert stranger.open(address).all("form")
    assert stripe_fake.all("checkout.session") == []
    presses = [app.test_client(use_cookies=False).post(payable.pay_url) for _ in range(6)]
    [session] = stripe_fake.all("checkout.session")
    assert [(each.status_code, each.location) for each in presses] == [(303, session["url"])] * 5 + [(429, None)]
    assert "IBAN DE89" in Page(stranger, presses[-1]).text
    assert stranger.client.post("/invoice/no-such-token-as-this/pay").status_code == 404


def test_with_stripe_down_nothing_is_claimed_until_it_is_booked(stranger, payable, stripe_fake):
    stripe_fake.down = True
    down = press_pay(stranger, payable)
    assert down.status == 503
    assert "Stripe is not answering" in down.text
    assert "IBAN DE89" in down.text
    stripe_fake.down = False
    press_pay(stranger, payable)
    session = stripe_fake.pay(stripe_fake.all("checkout.session")[-1]["id"])
    stripe_fake.down = True
    waiting = stranger.open(session["success_url"])
    assert (heading(waiting), waiting.all("form")) == ("Waiting for confirmation", [])
    stripe_fake.down = False
    assert heading(stranger.open(session["success_url"])) == "Paid in full"


def test_a_delayed_payment_and_a_tiny_balance_have_no_button(user, stranger, owner, payable, stripe_fake):
    press_pay(stranger, payable)
    session = stripe_fake.pay(stripe_fake.all("checkout.session")[-1]["id"], delayed=True)
    assert heading(stranger.open(session["success_url"])) == "Your payment is on its way"
    assert not stranger.open(payable.public_url).all("form")
    assert "is on its way" in user.open(f"/dashboard/invoices/{payable.id}").text
    other = steps.issued(owner)
    payments.record_payment(owner, other.id, Decimal("99.60"))
    tiny = press_pay(stranger, other)
    assert (tiny.status, heading(tiny), tiny.all("form")) == (409, "Payment link unavailable", [])
    assert "minimum of 0.50 USD" in tiny.text
    assert "IBAN DE89" in tiny.text


class TestOnALaptop:
    @pytest.fixture
    def overrides(self, stripe_fake):
        return stripe_fake.settings | {"base_url": "http://127.0.0.1:8000"}

    def test_the_download_fetches_stripe_s_link_or_says_that_it_lacks_it(self, app, user, owner, payable, stripe_fake):
        path = f"/dashboard/invoices/{payable.id}/pdf"
        stripe_fake.down = True
        assert Caller(app, owner).get(f"/invoices/{payable.id}/pdf").headers["Payment-Link"] == "missing"
        navigation = {"Sec-Fetch-Mode": "navigate"}
        told = user.client.get(path, headers=navigation, follow_redirects=True)
        assert "The PDF has no payment link" in told.text
        without = user.client.get(told.headers["Refresh"].removeprefix("0; url="), headers=navigation)
        assert "Pay online" not in pdf_text(without.data)
        stripe_fake.down = False
        pdf = user.client.get(path).data
        [link] = stripe_fake.all("payment_link")
        assert qr_codes(pdf) == [link["url"]] == [get_invoice(owner, payable.id).pay_url]
