from playwright.sync_api import expect

from tests.services.steps import issued
from tests.support.logos import picture


def test_from_the_live_preview_to_the_client_s_page(window, owner):
    page = window(owner)
    page.goto("/dashboard/settings/branding")
    page.get_by_label("Logo", exact=True).set_input_files(
        {"name": "a.png", "mimeType": "image/png", "buffer": picture()}
    )
    expect(page.locator(".paper .logo")).to_have_js_property("naturalWidth", 120)
    page.get_by_label("Accent colour").fill("#ffe680")
    page.get_by_label("Banner").check()
    expect(page.locator(".band")).to_have_css("background-color", "rgb(255, 230, 128)")
    page.get_by_role("button", name="Save branding").click()
    expect(page.get_by_text("Branding saved.")).to_be_visible()

    client = window(color_scheme="dark")
    client.goto(issued(owner).public_url)
    expect(client.locator(".band .amount")).to_have_css("color", "rgb(0, 0, 0)")
    expect(client.locator(".paper .logo")).to_have_js_property("naturalWidth", 120)
    assert client.evaluate("document.fonts.load('1em brand-noto_sans').then((faces) => faces.length)") == 1
