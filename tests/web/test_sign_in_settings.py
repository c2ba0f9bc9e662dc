"""Verifying and changing an address, and resetting and changing a password, with a real mail server."""

import re
from types import SimpleNamespace

import pytest

from app.jobs.worker import work_off
from app.services import access, accounts
from app.services.access import Credential
from app.services.signin import addresses, identity
from app.web.pages import recovery
from tests.support.builders import PASSWORD, new_owner
from tests.support.pages import Visitor
from tests.support.smtp import mailbox as mailbox
from tests.support.smtp import text_of

SETTINGS = "/dashboard/settings/sign-in"
NEW = "a brand new password"


@pytest.fixture
def overrides(mailbox):
    return mailbox.settings | {"recovery_rate": "3/hour", "login_rate": "3/hour"}


@pytest.fixture(autouse=True)
def waits(monkeypatch):
    asked = []
    monkeypatch.setattr(recovery, "time", SimpleNamespace(monotonic=lambda: 0, sleep=asked.append))
    return asked


@pytest.fixture
def link_to(runtime, mailbox):
    """The link in the newest mail to an address, which must be on the site's own base URL."""

    def newest(address):
        work_off(runtime)
        return re.search(r"https://invoices\.example\.com(/\S+token=\w+)", text_of(mailbox.to(address)[-1]))[1]

    return newest


def forget(visitor, email, machine="127.0.0.1"):
    page = visitor.open("/forgot-password")
    return page.press("Send the link", {"email": email}, environ_base={"REMOTE_ADDR": machine})


def move(user, email, password=PASSWORD):
    return user.open(SETTINGS).press("Change address", {"email": email, "address_password": password})


def test_verifying_takes_the_link_the_login_and_a_press(app, runtime, stranger, user, link_to):
    stranger.open("/signup").press("Create account", {"email": "jo@example.com", "password": PASSWORD})
    jo, link = accounts.actor_for(runtime, "jo@example.com"), link_to("jo@example.com")
    assert user.open(link).status == 410
    assert user.post(f"{SETTINGS}/confirm", {"csrf_token": user.csrf_token, "token": link[-48:]}).status == 410
    login = Visitor(app).open(link)
    page = login.press("Log in", {"email": jo.email, "password": PASSWORD})
    assert {each.response.headers["Referrer-Policy"] for each in (login, page)} == {"no-referrer"}
    assert not identity.ways_in(jo).verified
    assert "is confirmed" in page.press("Confirm address").text
    assert identity.ways_in(jo).verified
    assert page.press("Confirm address").status == 410


def test_a_verification_link_expires_and_can_be_sent_again_within_a_limit(app, runtime, clock, link_to):
    jo = new_owner(runtime, verified=False)
    page = Visitor(app).log_in(jo).open(SETTINGS)
    page.press("Send me a new link")
    link = link_to(jo.email)
    assert page.visitor.open(link.replace(f"{SETTINGS}/confirm", "/reset-password")).status == 410
    clock.advance(hours=24)
    assert page.visitor.open(link).status == 410
    assert [page.press("Send me a new link").status for _ in range(3)] == [200, 200, 429]
    assert page.visitor.open(link_to(jo.email)).status == 200


def test_a_reset_works_once_and_shuts_everyone_else_out(runtime, owner, user, stranger, outsider, link_to):
    token, others = access.create_api_token(owner), access.start_login(outsider)
    forget(stranger, owner.email)
    earlier = link_to(owner.email)
    forget(stranger, owner.email.upper())
    link = link_to(owner.email)
    stranger.open(link)
    page = stranger.open(link)
    assert page.response.headers["Referrer-Policy"] == "no-referrer"
    page = page.press("Save password", {"password": "short"})
    assert "at least 8" in page.error("password")
    assert page.press("Save password", {"password": NEW}).path == "/dashboard"
    assert access.check_password(runtime, owner.email, NEW) == owner
    assert user.open("/dashboard").path == "/login"
    assert access.holder_of(runtime, Credential.API_TOKEN, token) is None
    assert access.holder_of(runtime, Credential.LOGIN, others) == outsider
    assert [stranger.open(each).status for each in (link, earlier, "/reset-password?token=%00é")] == [410] * 3


def test_asking_for_a_reset_does_not_tell_who_has_an_account(runtime, owner, stranger, mailbox, waits):
    def answers(email, network):
        pages = [forget(stranger, email, f"127.0.{network}.{machine}") for machine in range(4)]
        return [(page.status, page.text.replace(email, "")) for page in pages]

    known = answers(owner.email, 1)
    assert known == answers("nobody@example.com", 2)
    assert [status for status, _ in known] == [200, 200, 200, 429]
    assert waits == [recovery.ANSWER_AFTER_SECONDS] * 6
    assert [forget(stranger, email).status for email in ("a@example.com", "b", "c@example.com", "d@example.com")] == [
        200,
        422,
        200,
        429,
    ]
    work_off(runtime)
    assert [message.recipients for message in mailbox.messages] == [[owner.email]] * 3


def test_links_ignore_the_host_header(app, link_to):
    client, elsewhere = app.test_client(), {"base_url": "https://other.example.org"}
    for path, kind in [("/signup", "/confirm"), ("/forgot-password", "/reset-password")]:
        csrf = re.search(r'name="csrf_token" value="(.+?)"', client.get(path, **elsewhere).text)[1]
        client.post(path, data={"csrf_token": csrf, "email": "jo@example.com", "password": PASSWORD}, **elsewhere)
        assert kind in link_to("jo@example.com")


def test_changing_the_password_keeps_this_login_and_tokens_only(app, runtime, owner, user, mailbox, link_to):
    other, token = Visitor(app).log_in(owner), access.create_api_token(owner)
    move(user, "new@example.com")
    link = link_to("new@example.com")
    page = user.open(SETTINGS).press("Change password", {"password": PASSWORD, "new_password": "short"})
    assert "at least 8" in page.error("new_password")
    assert page.press("Change password", {"password": PASSWORD, "new_password": NEW}).path == SETTINGS
    assert (other.open("/dashboard").path, user.open(link).status) == ("/login", 410)
    assert access.holder_of(runtime, Credential.API_TOKEN, token) == access.check_password(runtime, owner.email, NEW)
    work_off(runtime)
    assert [message["Subject"] for message in mailbox.to(owner.email)] == ["Your password was changed"]


def test_guesses_at_the_current_password_share_one_limit(user):
    page = move(user, "new@example.com", "wrong")
    assert (page.value("email"), "not your current" in page.error("address_password")) == ("new@example.com", True)
    tries = [page.press("Change password", {"password": guess, "new_password": NEW}) for guess in ("a", "b", PASSWORD)]
    assert [each.status for each in tries] == [422, 422, 429]


def test_a_new_address_applies_once_proved_and_the_old_one_is_told(runtime, owner, user, stranger, mailbox, link_to):
    forget(stranger, owner.email, "127.0.0.2")
    reset = link_to(owner.email)
    move(user, "typo@example.com")
    assert "It changes to new@example.com" in move(user, "New@example.com").text
    assert identity.ways_in(owner).email == owner.email
    assert user.open(link_to("typo@example.com")).status == 410
    user.open(link_to("new@example.com")).press("Confirm address")
    assert (identity.ways_in(owner).email, identity.ways_in(owner).verified) == ("new@example.com", True)
    assert stranger.open(reset).status == 410
    work_off(runtime)
    assert "to new@example.com" in text_of(mailbox.to(owner.email)[-1])


def test_asking_for_an_address_neither_reveals_nor_reserves_it(runtime, owner, user, outsider, link_to):
    assert move(user, outsider.email).status == 200
    page = move(user, "free@example.com")
    accounts.sign_up(runtime, "free@example.com", PASSWORD)
    assert user.open(link_to("free@example.com")).press("Confirm address").status == 409
    page.press("Cancel the change")
    assert (addresses.awaited_address(owner), identity.ways_in(owner).email) == (None, owner.email)


@pytest.mark.parametrize("overrides", [{"signup_rate": "1/day"}])
def test_without_mail_pages_say_so_and_an_address_changes_at_once(owner, user, outsider, stranger):
    assert "invoiceforge account reset-link EMAIL" in stranger.open("/forgot-password").text
    assert stranger.post("/forgot-password", {"csrf_token": stranger.csrf_token, "email": owner.email}).status == 409
    assert "already an account" in move(user, outsider.email).error("email")
    assert "new@example.com Not confirmed" in move(user, "new@example.com").text
    assert move(user, "another@example.com").status == 429
