import pytest

from app.services import sharing
from app.web.examples import FIRST_EXAMPLE

NEW = "/dashboard/invoices/new"


def test_pages_allow_nothing_inline_or_from_elsewhere(stranger):
    policy = stranger.open("/").response.headers["Content-Security-Policy"]
    assert policy.startswith("default-src 'self';")
    assert "unsafe" not in policy


@pytest.mark.parametrize(
    ("path", "status", "words"),
    [
        ("/nowhere", 404, "There is nothing here"),
        ("/dashboard/invoices/%00", 404, "There is nothing here"),
        ("/dashboard/invoices/x/delete", 405, "It belongs to a button"),
        ("/dashboard/clients?after=!", 400, "page marker"),
        ("/invoice/unknown/view", 404, "Ask the sender for a new one"),
    ],
)
def test_error_pages_say_what_happened(user, path, status, words):
    page = user.open(path)
    assert page.status == status
    assert words in page.text


def test_an_oversized_form_is_refused(user):
    page = user.open(NEW).press("Create draft", {"text": "x" * 600_000})
    assert page.status == 413
    assert "too much to send" in page.text


def test_the_api_gets_neither_pages_nor_csrf(stranger):
    for path, status in (("/api/nowhere", 404), ("/api/invoices", 401)):
        response = stranger.client.post(path)
        assert (response.status_code, response.mimetype) == (status, "application/problem+json")


def test_an_expired_form_keeps_its_text_and_can_be_sent_again(user):
    held = user.open(NEW).press("Create draft", {"text": FIRST_EXAMPLE, "csrf_token": "stale"})
    assert (held.status, held.value("text")) == (403, FIRST_EXAMPLE)
    assert held.press("Send it again").figure("total") == "Total $5,425.00"


def test_text_survives_being_logged_out(user, owner):
    page = user.open(NEW)
    page.press("Log out")
    held = page.press("Create draft", {"text": FIRST_EXAMPLE})
    assert "You have been logged out" in held.text
    user.log_in(owner)
    assert held.press("Send it again").figure("total") == "Total $5,425.00"


def test_another_site_s_form_is_not_offered_again(user):
    page = user.post("/dashboard/settings", {"iban": "theirs"}, {"Sec-Fetch-Site": "cross-site"})
    assert (page.status, page.all("form")) == (403, [])
    assert "Set-Cookie" not in page.response.headers


def test_a_crash_is_logged_without_the_token_or_the_content(stranger, monkeypatch, caplog):
    def crash(_, token, **options):
        raise ValueError(token)

    monkeypatch.setattr(sharing, "behind", crash)
    page = stranger.open("/invoice/s3cret/view")
    assert page.status == 500
    assert "Something went wrong on our side" in page.text
    assert "ValueError on GET /invoice/<token>/view" in caplog.text
    assert "s3cret" not in caplog.text
