import pytest

from app.domain.errors import InvalidInput
from app.services import passwords
from app.services.access import Credential, check_password, create_api_token, end_login, holder_of, start_login
from app.services.accounts import actor_for, sign_up
from app.services.business import get_profile, update_business
from app.services.errors import NotFound, WrongCredentials
from tests.support.builders import PASSWORD, new_owner

pytestmark = pytest.mark.both_databases


@pytest.mark.parametrize(
    ("hint", "expected"),
    [
        ("Europe/London", ("Europe/London", "GB", "GBP", "half_up")),
        ("Asia/Ho_Chi_Minh", ("Asia/Ho_Chi_Minh", "VN", "VND", "half_even")),
        ("Mars/Olympus", ("UTC", "US", "USD", "half_even")),
    ],
)
def test_the_browsers_time_zone_suggests_the_first_settings(runtime, hint, expected):
    business = get_profile(new_owner(runtime, timezone=hint)).business
    assert (business.timezone, business.country, business.currency, business.rounding_rule) == expected


def test_a_bad_sign_up_names_its_cause(runtime, owner):
    for email, password, cause in [
        (owner.email.upper(), PASSWORD, "already an account"),
        ("nobody", PASSWORD, "does not look right"),
        ("é" * 5000 + "@example.com", PASSWORD, "may hold 254 characters"),
        ("new@example.com", "short", "at least 8"),
    ]:
        with pytest.raises(InvalidInput, match=cause):
            sign_up(runtime, email, password)


def test_only_the_right_password_signs_in(runtime, owner):
    assert check_password(runtime, f" {owner.email.upper()} ", PASSWORD) == owner
    for email, password in [(owner.email, "wrong"), ("nobody@example.com", "decoy"), ("\0", PASSWORD)]:
        with pytest.raises(WrongCredentials):
            check_password(runtime, email, password)


@pytest.mark.parametrize("no_hash", [None, ""])
def test_the_decoy_never_opens_an_account_without_a_password(no_hash):
    assert not passwords.matches(no_hash, "decoy")


def test_a_login_ends_at_logout_or_after_thirty_days_and_a_token_lasts(runtime, owner, clock):
    ended, login, token = start_login(owner), start_login(owner), create_api_token(owner)
    end_login(runtime, ended)
    assert holder_of(runtime, Credential.LOGIN, login) == owner
    assert holder_of(runtime, Credential.LOGIN, ended) is None
    assert holder_of(runtime, Credential.API_TOKEN, login) is None
    clock.advance(days=30)
    assert holder_of(runtime, Credential.LOGIN, login) is None
    assert holder_of(runtime, Credential.API_TOKEN, token) == owner


def test_the_host_finds_an_account_by_its_address(runtime, owner):
    assert actor_for(runtime, owner.email.upper()) == owner
    with pytest.raises(NotFound):
        actor_for(runtime, "nobody@example.com")


def test_business_details_are_tidied_and_bad_ones_refused(owner):
    saved = update_business(owner, name=" Ada  Studio ", country="uk", iban="gb82 west 1234 5698 7654 32").business
    assert (saved.name, saved.country, saved.iban) == ("Ada Studio", "GB", "GB82WEST12345698765432")
    for field, wrong in {"country": "", "timezone": "Mars", "iban": "GB00WEST12345698765432", "currency": "X"}.items():
        with pytest.raises(InvalidInput) as refusal:
            update_business(owner, **{field: wrong})
        assert refusal.value.field == field
    assert get_profile(owner).business == saved
