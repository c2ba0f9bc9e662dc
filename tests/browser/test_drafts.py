import pytest
from playwright.sync_api import expect

from app.domain.party import Party
from app.services import clients, drafting
from app.services.records import get_invoice
from tests.support.builders import draft


@pytest.fixture
def record(owner):
    return drafting.create_draft(owner, draft())


@pytest.mark.exhaustive
def test_two_tabs_do_not_overwrite_each_other(window, owner, record):
    first = window(owner)
    second = first.context.new_page()
    for tab, rate in ((first, "200"), (second, "300")):
        tab.goto(f"/dashboard/invoices/{record.id}/edit")
        tab.get_by_label("Rate of line 1").fill(rate)
    first.get_by_role("button", name="Save draft").click()
    expect(first.locator(".amount")).to_have_text("$200.00")
    second.get_by_role("button", name="Save draft").click()
    expect(second.get_by_role("alert")).to_contain_text("That version comes to $200.00")
    expect(second.get_by_label("Rate of line 1")).to_have_value("300")
    second.get_by_role("button", name="Save mine over it").click()
    expect(second.locator(".amount")).to_have_text("$300.00")


def test_the_editor_follows_what_is_typed(window, owner, record):
    clients.create_client(owner, Party("Harbor Dental", "pay@example.com"))
    page = window(owner)
    page.goto(f"/dashboard/invoices/{record.id}/edit")
    for name, email in (("Harbor Dental", "pay@example.com"), ("Someone else", "")):
        page.get_by_label("Client’s name").fill(name)
        expect(page.get_by_label("E-mail")).to_have_value(email)
    page.get_by_role("button", name="Add tax").click()
    page.get_by_label("Name of tax 1").fill("VAT")
    page.get_by_label("Percentage of tax 1").fill("20")
    expect(page.locator("[data-key=total] dd")).to_have_text("$120.00")
    page.get_by_label("VAT 20% on line 1").uncheck()
    expect(page.locator("[data-key=total] dd")).to_have_text("$100.00")
    page.get_by_label("Rate of line 1").fill("1,25")
    expect(page.locator("#totals")).to_contain_text("could be read two ways")
    expect(page.locator(".line-amount")).to_have_text("—")


def test_the_next_client_can_be_in_the_same_city(window, owner):
    clients.create_client(owner, Party("Acme", address="1 Road", city="Leeds"))
    record = drafting.create_draft(owner, draft())
    page = window(owner)
    page.goto(f"/dashboard/invoices/{record.id}/edit")
    page.get_by_label("Client’s name").fill("Newcomer")
    page.get_by_text("Address and tax ID").click()
    page.get_by_label("City").fill("Leeds")
    page.get_by_role("button", name="Save draft").click()
    expect(page.locator(".client-name")).to_have_text("Newcomer")
    assert get_invoice(owner, record.id).invoice.content.client == Party("Newcomer", city="Leeds")


def test_enter_saves_details_and_copying_the_link_issues(window, owner, record):
    page = window(owner, permissions=["clipboard-read", "clipboard-write"])
    page.goto(f"/dashboard/invoices/{record.id}")
    page.get_by_label("Your business name").fill("Juniper Studio")
    page.keyboard.press("Enter")
    expect(page.locator(".seller-name")).to_have_text("Juniper Studio")
    assert get_invoice(owner, record.id).public_url is None
    page.wait_for_load_state()
    page.get_by_role("button", name="Issue and copy link").click()
    expect(page.get_by_role("button", name="Link copied")).to_be_focused()
    expect(page.get_by_role("heading", level=1)).to_have_text("INV-0001")
    assert page.evaluate("navigator.clipboard.readText()") == get_invoice(owner, record.id).public_url
