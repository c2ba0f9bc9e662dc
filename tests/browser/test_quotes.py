from playwright.sync_api import expect


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def test_a_quote_is_accepted_and_billed_as_a_deposit_and_a_final_invoice(window, owner):
    page = window(owner)
    page.goto("/dashboard/quotes")
    page.get_by_role("link", name="New quote").click()
    page.wait_for_load_state()
    page.get_by_label("Describe the work").fill("Quote Acme $2,000 for a website plus 10% tax, valid for 14 days")
    page.keyboard.press("Control+Enter")
    with page.expect_download() as download:
        press(page, "Issue and download")
    assert download.value.suggested_filename == "Q-0001-acme.pdf"

    client = window(java_script_enabled=False)
    client.goto(page.get_by_label("Link for your client").input_value())
    expect(client.locator(".amount")).to_have_text("$2,200.00")
    press(client, "Accept quote")
    expect(client.get_by_role("status")).to_contain_text("accepted")
    assert client.context.cookies() == []

    page.get_by_role("main").get_by_role("link", name="Quotes").click()
    expect(page.locator(".state .badge")).to_have_text("Accepted")
    page.get_by_role("link", name="Q-0001").click()
    page.get_by_label("Or a deposit of").fill("30")
    press(page, "Invoice the deposit")
    expect(page.locator(".amount")).to_have_text("$660.00")
    press(page, "Issue and copy link")
    expect(page.get_by_role("heading", level=1)).to_have_text("INV-0001")
    page.get_by_role("link", name="Q-0001").click()
    press(page, "Make the final invoice")
    expect(page.locator(".amount")).to_have_text("$1,540.00")
    expect(page.locator(".paper")).to_contain_text("Less deposit invoice INV-0001")
