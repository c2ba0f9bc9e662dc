import secrets
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from sqlalchemy import select

from app.gateways.openid import Identity
from app.services import access, passwords
from app.services.errors import Conflict, WrongCredentials
from app.services.signin import google, identity, recovery
from app.services.signin.links import DeadLink, Purpose, new_link
from app.store.tables.signin import LinkRow
from tests.support.builders import PASSWORD, new_owner

pytestmark = pytest.mark.both_databases


def secret_in(link):
    return link.rpartition("=")[2]


def test_of_simultaneous_uses_of_a_link_one_wins(runtime, owner):
    secret, together = secret_in(recovery.reset_link(owner)), threading.Barrier(3)

    def use(password):
        together.wait()
        try:
            recovery.reset_password(runtime, secret, password)
        except DeadLink:
            return None
        return password

    with ThreadPoolExecutor(3) as pool:
        [winner] = filter(None, pool.map(use, ["first password", "second password", "third password"]))
    assert access.check_password(runtime, owner.email, winner) == owner


def test_a_link_is_stored_hashed_lasts_an_hour_and_proves_only_an_address_it_went_to(runtime, clock):
    jo = new_owner(runtime, verified=False)
    secret = secret_in(recovery.reset_link(jo))
    with jo.reading() as books:
        assert secret not in str(books.session.execute(select(LinkRow.__table__)).all())
    clock.advance(hours=1)
    with pytest.raises(DeadLink):
        recovery.reset_password(runtime, secret, PASSWORD)
    for sent_to, verified in [(None, False), (jo.email, True)]:
        with jo.writing() as books:
            link = new_link(books, Purpose.RESET, sent_to)
        recovery.reset_password(runtime, secret_in(link), PASSWORD)
        assert identity.ways_in(jo).verified is verified


def test_a_login_under_way_does_not_outlive_a_reset(runtime, owner, monkeypatch):
    def reset_meanwhile(*_):
        recovery.set_password(owner, "another password")
        return True

    monkeypatch.setattr(passwords, "matches", reset_meanwhile)
    with pytest.raises(WrongCredentials):
        access.log_in(runtime, owner.email, PASSWORD)


def test_one_google_account_never_opens_two_users(runtime, owner):
    person = Identity(runtime.settings.google_issuer, secrets.token_hex(8), f"{secrets.token_hex(6)}@example.com", True)
    jo = google.sign_up(runtime, person, timezone="")
    with pytest.raises(Conflict, match="another InvoiceForge account"):
        google.link(owner, person)
    assert google.log_in(runtime, person) == jo
