"""The assistant's dialog, and dictation. The browser's own recognition is always replaced."""

import pytest
from playwright.sync_api import expect

from tests.support.fake_transcription import NO_RECOGNITION, RECOGNITION, fake_transcription
from tests.support.pages import Visitor

NEW = "/dashboard/invoices/new"
# A tone for a microphone.
MICROPHONE = """
navigator.mediaDevices.getUserMedia = async () => {
  if (window.denied) throw new DOMException("", "NotAllowedError");
  const context = new AudioContext(), tone = context.createOscillator(), out = context.createMediaStreamDestination();
  tone.connect(new GainNode(context, { gain: window.silent ? 0 : 1 })).connect(out);
  tone.start();
  return out.stream;
};
window.MediaRecorder = class extends MediaRecorder {
  constructor(...given) {
    super(...given);
    window.recorded = false;
    this.addEventListener("dataavailable", () => (window.recorded = true));
  }
};
"""


def opened(window, owner, path, script=RECOGNITION):
    page = window(owner)
    page.add_init_script(script)
    page.goto(path)
    return page


def say(page, text):
    page.get_by_label("Your request").fill(text)
    page.keyboard.press("Enter")
    expect(page.get_by_label("Your request")).to_have_value("")
    return page.locator(".reply").last


def test_a_conversation_from_billing_to_paid(window, owner):
    page = opened(window, owner, "/dashboard/invoices")
    page.keyboard.press("Control+k")
    expect(page.get_by_label("Your request")).to_be_focused()
    page.get_by_label("Read replies aloud").check()
    page.evaluate("window.said = 'bill Acme 3 hours of design at $90'")
    page.get_by_role("button", name="Dictate").click()
    expect(page.get_by_label("Your request")).to_have_value("bill Acme 3 hours of design at $90")
    expect(page.locator(".said")).to_have_count(0)
    page.keyboard.press("Enter")
    expect(page.locator("#assistant-news")).to_contain_text("$270")
    assert page.evaluate("spokenAloud") == [page.locator(".reply").text_content()]

    say(page, "issue it")
    page.get_by_role("button", name="Yes").click()
    expect(page.locator(".reply")).to_have_count(3)
    expect(say(page, "mark that paid")).to_contain_text("$270")
    expect(page.locator(".awaiting")).to_be_visible()
    say(page, "yes")
    page.keyboard.press("Escape")
    expect(page.locator("main .badge")).to_have_text("Paid")

    page.get_by_role("link", name="Assistant").click()
    expect(page.get_by_label("Read replies aloud")).to_be_checked()
    page.locator(".reply a[href*='/invoices/']").last.click()
    expect(page.locator("main")).to_contain_text("Design")


@pytest.mark.exhaustive
def test_typed_text_outlives_an_ended_login_and_a_change(app, window, owner, settings):
    page = opened(window, owner, NEW, NO_RECOGNITION)
    page.locator("#text").fill("half a thought")
    page.keyboard.press("Control+k")
    page.get_by_label("Your request").fill("bill Acme $100 for design")
    expect(page.locator(".microphone:visible")).to_have_count(0)
    page.wait_for_load_state("networkidle")
    page.context.clear_cookies()
    page.keyboard.press("Enter")
    expect(page.locator("#assistant-problem")).to_contain_text("Your login has ended")

    cookie = Visitor(app).log_in(owner).client.get_cookie("invoiceforge")
    page.context.add_cookies([{"name": cookie.key, "value": cookie.value, "url": settings.base_url}])
    page.keyboard.press("Enter")
    expect(page.locator(".reply")).to_contain_text("$100")
    page.keyboard.press("Escape")
    expect(page.locator("#stale")).to_be_visible()
    expect(page.locator("#text")).to_have_value("half a thought")
    expect(page.locator("#text")).to_be_focused()


@pytest.mark.exhaustive
class TestWithTranscription:
    @pytest.fixture
    def service(self):
        with fake_transcription() as fake:
            yield fake

    @pytest.fixture
    def overrides(self, overrides, service):
        return overrides | {"openai_base_url": service.url}

    def test_a_browser_without_its_service_records_after_saying_where_that_goes(self, window, owner, service):
        service.will_say({"text": "Bill Acme $500 for design"})
        page = opened(window, owner, NEW, RECOGNITION + MICROPHONE)
        button, status = page.get_by_role("button", name="Dictate"), page.locator(".voice-status")
        expect(page.locator("[data-hearing]:visible")).to_contain_text("uses your browser")
        for state, message in (
            ("fault = 'not-allowed'", "blocked"),
            ("fault = 'no-speech'", "No speech"),
            ("fault = 'network'", "record instead"),
            ("denied = true", "blocked"),
        ):
            page.evaluate(f"window.{state}")
            button.click()
            expect(status).to_contain_text(message)
        expect(page.locator("[data-hearing]:visible")).to_contain_text("to 127.0.0.1")

        for silent, message in (("true", "No speech"), ("false", "Check the words")):
            page.evaluate(f"window.denied = window.recorded = false; window.silent = {silent}")
            button.click()
            page.wait_for_function("() => window.recorded")
            button.click()
            expect(status).to_contain_text(message, timeout=15_000)
        expect(page.locator("#text")).to_have_value("Bill Acme $500 for design")
        expect(page.locator(".amount")).to_have_text("$500.00")
        assert [each["name"] for each in service.requests] == ["speech.webm"]
