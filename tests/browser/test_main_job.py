"""From sign-up to the client's link, with JavaScript and without."""

import pytest
from playwright.sync_api import expect

from app.web.examples import FIRST_EXAMPLE
from tests.support.builders import PASSWORD
from tests.support.pdf import pdf_text


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


@pytest.mark.parametrize(
    "scripts", [True, pytest.param(False, marks=pytest.mark.exhaustive)], ids=["with JavaScript", "without"]
)
def test_sign_up_describe_edit_download_and_share(window, scripts):
    page = window(java_script_enabled=scripts, timezone_id="America/Chicago")
    page.goto("/")
    page.get_by_role("link", name="Make your first invoice").click()
    page.get_by_label("E-mail").fill("jo@example.com")
    page.get_by_label("Password").fill(PASSWORD)
    expect(page.locator("[name=timezone]")).to_have_value("America/Chicago" if scripts else "")
    press(page, "Create account")

    page.get_by_label("Describe the work").fill(FIRST_EXAMPLE)
    if not scripts:
        press(page, "Preview")
    expect(page.locator(".amount")).to_have_text("$5,425.00")
    if scripts:
        page.keyboard.press("Control+Enter")
    else:
        press(page, "Create draft")

    page.get_by_role("link", name="Edit").click()
    press(page, "Add line")
    expect(page.get_by_label("Description of line 2")).to_be_focused()
    page.keyboard.type("Hosting")
    page.get_by_label("Rate of line 2").fill("1,000")
    if not scripts:
        press(page, "Update totals")
    expect(page.locator("[data-key=total] dd")).to_have_text("$6,510.00")
    press(page, "Move line 2 up")
    expect(page.get_by_label("Description of line 1")).to_have_value("Hosting")
    page.get_by_label("PO number").fill("PO-7")
    page.keyboard.press("Enter")

    page.get_by_label("Your business name").fill("Juniper Studio")
    with page.expect_download() as download:
        press(page, "Issue and download")
    expect(page.get_by_role("heading", level=1)).to_have_text("INV-0001")
    assert download.value.suggested_filename == "INV-0001-acme.pdf"
    printed = pdf_text(download.value.path().read_bytes())
    for words in ("Juniper Studio", "PO-7", "40 hours $125.00 $5,000.00", "8.5% $510.00", "Total $6,510.00"):
        assert words in printed

    client = window(java_script_enabled=scripts)
    client.goto(page.get_by_label("Link for your client").input_value())
    expect(client.locator(".amount")).to_have_text("$6,510.00")
    with client.expect_download() as theirs:
        client.get_by_role("link", name="Download PDF").click()
    assert pdf_text(theirs.value.path().read_bytes()) == printed
    assert client.context.cookies() == []
    page.reload()
    expect(page.locator(".titled .badge")).to_have_text("Viewed")
