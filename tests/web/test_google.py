import base64
import hashlib
import json
import socket
from dataclasses import replace
from urllib.parse import parse_qsl, urlsplit

import pytest
from joserfc import jwk, jws, jwt

from app import current
from app.domain.errors import InvalidInput
from app.gateways.errors import Rejected, Unavailable
from app.gateways.openid import Attempt
from app.services import accounts, business
from app.services.errors import Conflict
from app.services.signin import google, identity, recovery
from tests.support.builders import PASSWORD, new_owner
from tests.support.openid import provider as provider
from tests.support.openid import quiet_mock
from tests.support.pages import Visitor

pytestmark = quiet_mock
SETTINGS = "/dashboard/settings/sign-in"


@pytest.fixture
def overrides(provider):
    return provider.settings | {"signup_rate": "1/day"}


def set_out(visitor, path="/login/google", **form):
    return visitor.client.post(path, data={"csrf_token": visitor.csrf_token, **form}).location


def come_back(visitor, url):
    assert url.startswith("https://invoices.example.com/login/google/callback?")
    return visitor.open(url.removeprefix("https://invoices.example.com"))


@pytest.fixture
def trip(app, provider):
    def travel(subject, visitor=None, path="/login/google", **form):
        visitor = visitor or Visitor(app)
        return come_back(visitor, provider.answer(set_out(visitor, path, **form), sub=subject))

    return travel


def test_a_new_user_gets_an_account_and_is_known_by_subject_from_then_on(runtime, provider, trip):
    subject = provider.person("Jo@example.com")
    assert trip(subject, timezone="Europe/Berlin").path == "/dashboard/invoices/new"
    jo = accounts.actor_for(runtime, "jo@example.com")
    assert business.get_profile(jo).business.currency == "EUR"
    assert (identity.ways_in(jo).verified, identity.has_password(jo)) == (True, False)
    assert "more than the limit" in trip(provider.person("second@example.com")).text
    page = trip(provider.person("renamed@example.com", subject), next=SETTINGS)
    assert (page.path, "jo@example.com" in page.text) == (SETTINGS, True)
    assert "not linked" in trip(provider.person("jo@example.com")).text


def test_an_address_joins_two_accounts_only_if_both_sides_proved_it(runtime, owner, provider, trip):
    squatter = new_owner(runtime, verified=False)
    for subject, cause in [
        (provider.person(owner.email, email_verified=False), "has not verified"),
        (provider.person(owner.email, email_verified="false"), "has not verified"),
        (provider.person("new@example.com", email_verified=None), "has not verified"),
        (provider.person(squatter.email), "not linked"),
    ]:
        page = trip(subject)
        assert (page.path, cause in page.text) == ("/login", True)
    page = trip(provider.person(owner.email), next="https://example.org")
    assert (page.path, owner.email in page.text) == ("/dashboard", True)


def test_an_answer_counts_once_and_only_in_the_browser_that_asked(app, owner, stranger, provider, clock):
    subject, other = provider.person(owner.email), Visitor(app)
    url = set_out(stranger)
    back = provider.answer(url, sub=subject)
    set_out(other)
    assert "another window" in come_back(other, back).text
    assert come_back(stranger, back).path == "/dashboard"
    assert "another window" in come_back(stranger, back).text
    [asked] = provider.token_requests
    challenge = base64.urlsafe_b64encode(hashlib.sha256(asked["code_verifier"].encode()).digest()).rstrip(b"=")
    assert dict(parse_qsl(urlsplit(url).query))["code_challenge"] == challenge.decode()

    state = dict(parse_qsl(urlsplit(set_out(other)).query))["state"]
    assert "cancelled" in other.open(f"/login/google/callback?error=access_denied&state={state}").text
    back = provider.answer(set_out(other), sub=subject)
    clock.advance(minutes=16)
    assert "took too long" in come_back(other, back).text


def test_a_token_must_be_signed_by_the_provider_for_us_and_for_this_trip(runtime, provider):
    subject, key = provider.person("jo@example.com"), jwk.RSAKey.generate_key(auto_kid=True)

    def identify(**changes):
        def sign_again(tokens):
            claims = jws.extract_compact(tokens["id_token"].encode()).payload
            claims = json.loads(claims) | changes
            return tokens | {"id_token": jwt.encode({"alg": "RS256", "kid": key.kid}, claims, key)}

        provider.meddle["/oauth2/token"] = sign_again
        url, attempt = google.set_out(runtime)
        code = dict(parse_qsl(urlsplit(provider.answer(url, sub=subject)).query))["code"]
        return google.identify(runtime, attempt, code)

    provider.meddle["/jwks"] = lambda real: {"keys": [real["keys"][0] | {"kid": key.kid}]}
    with pytest.raises(Rejected, match="did not pass"):
        identify()
    provider.meddle["/jwks"] = lambda _: {"keys": [key.as_dict(private=False)]}
    assert identify().subject == subject
    for wrong in ({"iss": "https://example.org"}, {"aud": "other", "azp": "invoiceforge"}, {"nonce": "x"}, {"exp": 1}):
        with pytest.raises(Rejected, match="did not pass"):
            identify(**wrong)


def test_a_slow_or_badly_set_up_provider_is_explained(runtime, provider):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        slow = replace(runtime.google, issuer=f"http://127.0.0.1:{silent.getsockname()[1]}", timeout=0.05)
        with pytest.raises(Unavailable, match="did not answer"):
            google.set_out(replace(runtime, google=slow))
    with pytest.raises(Rejected, match="did not accept"):
        google.identify(runtime, Attempt.new(), "spent")
    provider.meddle["/oauth2/token"] = lambda _: {"error": "invalid_client"}
    with pytest.raises(Unavailable, match="GOOGLE_CLIENT_SECRET"):
        google.identify(runtime, Attempt.new(), "code")


def test_linking_and_unlinking_take_the_password_and_an_unlink_lasts(user, owner, outsider, provider, trip):
    mine, theirs, link = provider.person(owner.email), provider.person(outsider.email), f"{SETTINGS}/google/link"
    trip(theirs)
    assert user.open(SETTINGS).press("Link Google", {"google_password": "wrong"}).status == 422
    assert "linked to another" in trip(theirs, user, link, google_password=PASSWORD).text
    page = trip(mine, user, link, google_password=PASSWORD)
    assert page.press("Unlink Google", {"google_password": "wrong"}).status == 422
    assert "is unlinked" in page.press("Unlink Google", {"google_password": PASSWORD}).text
    assert "not linked" in trip(mine).text

    elsewhere = provider.person("elsewhere@example.com")
    trip(elsewhere, user, link, google_password=PASSWORD)
    assert owner.email in trip(elsewhere).text
    recovery.set_password(owner, PASSWORD)
    assert identity.ways_in(owner).google_email is None


def test_a_user_with_no_password_confirms_with_google_and_keeps_a_way_in(runtime, provider, trip, clock):
    subject, confirm = provider.person("jo@example.com"), f"{SETTINGS}/google/confirm"
    visitor = trip(subject).visitor
    jo = accounts.actor_for(runtime, "jo@example.com")
    with pytest.raises(Conflict, match="only way in"):
        google.unlink(jo, "")
    clock.advance(minutes=10)
    assert "not the Google account" in trip(provider.person("other@example.com"), visitor, confirm).text
    with pytest.raises(InvalidInput, match="Confirm with Google"):
        identity.confirm_identity(jo, "")
    assert visitor.open(SETTINGS).press("Set password", {"new_password": PASSWORD}).status == 422
    assert trip(subject, visitor, confirm).press("Set password", {"new_password": PASSWORD}).status == 200
    assert identity.has_password(jo)


@pytest.mark.parametrize("overrides", [{}])
def test_without_keys_there_is_no_button_and_settings_say_why(stranger, user):
    assert "Google" not in stranger.open("/login").text + stranger.open("/signup").text
    assert "GOOGLE_CLIENT_ID" in user.open(SETTINGS).text
    assert "not set up" in stranger.post("/login/google", {"csrf_token": stranger.csrf_token}).text


def test_closed_sign_up_admits_only_those_with_an_account(app, runtime, provider, trip):
    known = provider.person("jo@example.com")
    trip(known)
    current.attach(app, replace(runtime, settings=runtime.settings.model_copy(update={"signup_open": False})))
    page = trip(provider.person("second@example.com"))
    assert (page.path, "sign-up is closed" in page.text) == ("/login", True)
    assert trip(known).path == "/dashboard"
