import pytest

from app.services import accounts, business
from tests.support.builders import PASSWORD
from tests.support.pages import Visitor


def sign_up(app, email, password=PASSWORD, **more):
    return Visitor(app).open("/signup").press("Create account", {"email": email, "password": password, **more})


def log_in(app, email, password, path="/login", **options):
    return Visitor(app).open(path).press("Log in", {"email": email, "password": password}, **options)


def test_signing_up_leads_straight_to_a_new_invoice(app, runtime):
    page = sign_up(app, "jo@example.com", timezone="Europe/Berlin")
    assert page.path == "/dashboard/invoices/new"
    assert business.get_profile(accounts.actor_for(runtime, "jo@example.com")).business.currency == "EUR"


def test_a_refused_sign_up_keeps_the_address_but_never_echoes_the_password(app):
    page = sign_up(app, "jo@example.com", "sh0rt")
    assert (page.status, page.value("email")) == (422, "jo@example.com")
    assert "at least 8" in page.error("password")
    assert "sh0rt" not in page.response.text


def test_only_successful_sign_ups_count(app):
    assert [sign_up(app, "not an address").status for _ in range(4)] == [422] * 4
    assert [sign_up(app, f"{number}@example.com").status for number in range(4)] == [200, 200, 200, 429]


@pytest.mark.parametrize("overrides", [{"login_rate": "2/minute"}])
def test_failed_logins_are_limited_by_machine_and_address(app, owner, outsider):
    assert [log_in(app, owner.email, PASSWORD).status for _ in range(3)] == [200] * 3
    assert [log_in(app, spelling, "wrong").status for spelling in (owner.email, f" {owner.email.upper()}")] == [422] * 2
    refused = log_in(app, owner.email, PASSWORD)
    assert refused.status == 429
    assert int(refused.response.headers["Retry-After"]) > 0
    assert log_in(app, outsider.email, PASSWORD).status == 200
    assert log_in(app, owner.email, PASSWORD, environ_base={"REMOTE_ADDR": "127.0.0.2"}).status == 200


def test_login_returns_to_the_page_that_was_wanted(app, owner):
    page = log_in(app, owner.email, PASSWORD, "/dashboard/invoices?view=paid")
    assert page.response.request.full_path == "/dashboard/invoices?view=paid"


@pytest.mark.parametrize(
    "target", ["//example.org", "https://example.org", "/\\example.org", "/dashboard/..//example.org", "/dashboard%0a"]
)
def test_login_never_leads_off_the_site(user, target):
    assert user.client.get(f"/login?next={target}").location == "/dashboard"


def test_logging_out_ends_a_copy_of_the_cookie_too(user, stranger):
    stranger.client.set_cookie("invoiceforge", user.client.get_cookie("invoiceforge").value)
    assert stranger.open("/dashboard").path == "/dashboard"
    assert user.open("/logout").status == 405
    assert user.open("/dashboard").press("Log out").path == "/login"
    assert stranger.open("/dashboard").path == "/login"


@pytest.mark.parametrize(("overrides", "secure"), [({}, True), ({"base_url": "http://127.0.0.1:8000"}, False)])
def test_the_cookie_is_guarded(user, secure):
    cookie = user.client.get_cookie("invoiceforge")
    assert (cookie.http_only, cookie.same_site, cookie.secure) == (True, "Lax", secure)
