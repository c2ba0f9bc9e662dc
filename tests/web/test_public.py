import pytest

from app.services import business, drafting, filing, issuing, payments
from app.services.records import get_invoice
from tests.support.builders import draft
from tests.support.pdf import pdf_text


@pytest.mark.parametrize("part", ["view", "pay", "pdf"])
def test_a_link_is_private_and_needs_no_cookie(app, owner, issued, part):
    filing.set_internal_notes(owner, issued.id, "Slow payer")
    response = app.test_client(use_cookies=False).get(issued.public_url.removesuffix("view") + part)
    shown = pdf_text(response.data) if part == "pdf" else response.text
    assert "$100.00" in shown
    assert "Slow payer" not in shown
    assert issued.id not in shown
    headers = [
        response.headers.get(name) for name in ("X-Robots-Tag", "Referrer-Policy", "Cache-Control", "Set-Cookie")
    ]
    assert headers == ["noindex, nofollow", "no-referrer", "no-store", None]


def test_only_the_client_s_own_visit_is_a_view(owner, user, stranger, issued):
    path = issued.public_url.removeprefix("https://invoices.example.com")
    assert (stranger.client.head(path).status_code, user.open(path).status) == (200, 200)
    assert not get_invoice(owner, issued.id).standing.viewed
    stranger.open(path)
    assert get_invoice(owner, issued.id).standing.viewed


def test_the_pay_page_gives_the_instructions_until_it_is_paid(owner, stranger):
    business.update_business(owner, iban="DE89370400440532013000")
    record = issuing.issue(owner, drafting.create_draft(owner, draft(payment_instructions="By bank")).id)
    pay = record.public_url.removesuffix("view") + "pay"
    page = stranger.open(pay)
    assert page.all("h1")[0].text == "Payment link unavailable"
    assert "By bank IBAN DE89 3704 0044 0532 0130 00 Reference INV-0001" in page.text
    payments.mark_paid(owner, record.id)
    assert stranger.open(pay).all("h1")[0].text == "Paid in full"
