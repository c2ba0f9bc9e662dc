"""One Stripe account for each seller, kept in step with Stripe; and the host's own key."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import permutations

import pytest
from pydantic import SecretStr

from app.gateways.errors import Unavailable
from app.gateways.stripe import accounts
from app.jobs import connect as jobs
from app.services import outbox
from app.services.cards import connecting, following, own_key, standing
from app.services.cards.checkup import stripe_findings
from app.services.cards.merchants import Merchant, account_behind, merchant_of, note_account_event
from app.services.errors import Conflict, NotSetUp
from app.services.findings import Level
from app.store.tables import UserRow
from tests.support.builders import PASSWORD, sign_up
from tests.support.stripe.builders import connected

BACK = connecting.WaysBack("/again", "/back")


@pytest.fixture
def overrides(stripe_fake):
    return stripe_fake.settings


def merchant(actor):
    with actor.reading() as books:
        return merchant_of(books)


def changed(runtime, key=None, **settings):
    key = key or runtime.stripe.key
    settings = runtime.settings.model_copy(update={"stripe_secret_key": SecretStr(key)} | settings)
    return replace(runtime, settings=settings, stripe=replace(runtime.stripe, key=key))


def test_the_seller_pays_the_fees_and_stripe_bears_the_losses_on_either_api(owner, outsider, stripe_fake):
    connecting.connect(owner, "GB", BACK)
    stripe_fake.refuses_v1, stripe_fake.refuses_v2 = False, True
    connecting.connect(outsider, "GB", BACK)
    new, old = (stripe_fake.calls("POST", path)[0].params for path in ("/v2/core/accounts", "/v1/accounts"))
    assert new["defaults"]["responsibilities"] == {"fees_collector": "stripe", "losses_collector": "stripe"}
    assert (old["controller"]["fees"], old["controller"]["losses"]) == ({"payer": "account"}, {"payments": "stripe"})
    links = [stripe_fake.calls("POST", path) for path in ("/v2/core/account_links", "/v1/account_links")]
    assert [[each.params["account"] for each in calls] for calls in links] == [
        [merchant(owner).account],
        [merchant(outsider).account],
    ]


@pytest.mark.both_databases
def test_clicks_at_once_make_one_account(owner, stripe_fake):
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda _: connecting.connect(owner, "US", BACK), range(4)))
    assert [each["id"] for each in stripe_fake.all("account")] == [merchant(owner).account]


def test_a_lost_answer_makes_no_second_account_even_days_later(owner, outsider, stripe_fake, clock):
    for seller, days in ((owner, 0), (outsider, 40)):
        stripe_fake.drop_answers = 1
        with pytest.raises(Unavailable):
            connecting.connect(seller, "US", BACK)
        assert merchant(seller) is None
        clock.advance(days=days)
        connecting.connect(replace(seller, email="changed@example.com"), "US", BACK)
    assert [each["id"] for each in stripe_fake.all("account")] == [merchant(owner).account, merchant(outsider).account]


def test_a_seller_cannot_open_stripe_accounts_without_end(owner, clock):
    for _ in range(connecting.NEW_ACCOUNTS_A_DAY):
        connecting.connect(owner, "US", BACK)
        connecting.disconnect(owner)
    with pytest.raises(Conflict, match="a day"):
        connecting.connect(owner, "US", BACK)
    clock.advance(days=1)
    assert connecting.connect(owner, "US", BACK)


def test_deauthorisation_wins_in_any_order_and_the_account_stays_known(runtime, owner, stripe_fake):
    for order in permutations(["account.updated", "account.application.deauthorized"]):
        account = connected(owner, stripe_fake)
        for event_type in order * 2:
            note_account_event(runtime, account, event_type)
            note_account_event(runtime, "acct_unknown", event_type)
        outbox.work_off(runtime, jobs.HANDLERS)
        assert merchant(owner) is None
        with pytest.raises(Conflict):
            connecting.reconnect(owner)
        with runtime.database.read() as session:
            assert account_behind(session, account) == owner.account_id


def test_open_checkouts_follow_each_change_and_nothing_else(runtime, owner, stripe_fake, monkeypatch):
    account, seen = connected(owner, stripe_fake), []
    monkeypatch.setattr(following, "follow_account", lambda books: seen.append(merchant_of(books)))
    stripe_fake.restrict(account)
    for _ in range(2):
        note_account_event(runtime, account, "account.updated")
        outbox.work_off(runtime, jobs.HANDLERS)
    connecting.disconnect(owner)
    stripe_fake.finish_onboarding(account)
    connecting.reconnect(owner)
    assert seen == [Merchant(account, False, "USD", False), None, Merchant(account, True, "USD", False)]


def test_the_periodic_check_needs_no_webhook_and_recovers_from_a_wrong_key(runtime, owner, stripe_fake, clock):
    account = connected(owner, stripe_fake)
    for change, minutes, can_charge in [
        (lambda: stripe_fake.restrict(account, "under_review", []), 59, True),
        (lambda: None, 1, False),
        (lambda: stripe_fake.finish_onboarding(account), 5, True),
        (lambda: stripe_fake.revoked.add(account), 60, False),
        (stripe_fake.revoked.clear, 60, True),
    ]:
        change()
        clock.advance(minutes=minutes)
        outbox.run_routines(runtime, jobs.ROUTINES)
        assert merchant(owner).can_charge is can_charge


def test_a_slow_answer_does_not_undo_a_newer_one(owner, stripe_fake, clock, monkeypatch):
    account, ask = connected(owner, stripe_fake), accounts.state_of

    def overtaken(*arguments):
        old = ask(*arguments)
        monkeypatch.undo()
        stripe_fake.restrict(account)
        clock.advance(seconds=1)
        standing.check_standing(owner)
        return old

    monkeypatch.setattr(accounts, "state_of", overtaken)
    standing.check_standing(owner)
    assert not merchant(owner).can_charge


def test_a_test_connection_means_nothing_to_a_live_key(runtime, owner, stripe_fake):
    tried = connected(owner, stripe_fake)
    stripe_fake.key = "sk_live_fake"
    live = replace(owner, runtime=changed(runtime, stripe_fake.key))
    assert merchant(live) is None
    with pytest.raises(NotSetUp, match="https"):
        connecting.connect(replace(live, runtime=changed(live.runtime, base_url="http://127.0.0.1:8000")), "US", BACK)
    connecting.connect(live, "US", BACK)
    assert merchant(live).live
    assert merchant(live).account != tried


@pytest.mark.both_databases
def test_the_own_key_serves_one_account_whatever_becomes_of_its_address(runtime, owner, outsider, stripe_fake):
    own_key.clear_own_key(runtime)
    assert own_key.use_own_key(owner)
    assert own_key.use_own_key(owner)
    with pytest.raises(Conflict, match="only one may"):
        own_key.use_own_key(outsider)
    with runtime.database.write() as session:
        session.get(UserRow, owner.user_id).email = f"new.{owner.email}"
    namesake = sign_up(runtime, owner.email, PASSWORD)
    assert [merchant(each) for each in (owner, outsider, namesake)] == [Merchant(None, True, "USD", False), None, None]
    assert own_key.clear_own_key(runtime)
    assert merchant(owner) is None
    connected(outsider, stripe_fake)
    with pytest.raises(Conflict, match="Disconnect it"):
        own_key.use_own_key(outsider)


def test_the_doctor_says_what_is_off(runtime, owner, stripe_fake):
    def complaints(running):
        return [(each.level, each.message) for each in stripe_findings(running) if each.level != Level.OK and each.fix]

    own_key.use_own_key(owner)
    assert complaints(runtime) == []
    assert complaints(changed(runtime, base_url="http://127.0.0.1:8000", stripe_webhook_secret=None)) == []
    for running, level, words in [
        (replace(runtime, stripe=None), Level.OFF, "no key"),
        (changed(runtime, "sk_test_wrong"), Level.FAULT, "does not accept"),
        (changed(runtime, "pk_test_fake"), Level.FAULT, "publishable"),
        (changed(runtime, stripe_connect_webhook_secret=None), Level.WARNING, "STRIPE_CONNECT_WEBHOOK_SECRET"),
        (changed(runtime, stripe_webhook_secret=SecretStr("we_1")), Level.FAULT, "whsec_"),
    ]:
        assert [(found, words in message) for found, message in complaints(running)] == [(level, True)]
    stripe_fake.key = "sk_live_fake"
    assert "other mode" in complaints(changed(runtime, stripe_fake.key))[0][1]
    stripe_fake.down = True
    assert "did not answer" in complaints(runtime)[0][1]
