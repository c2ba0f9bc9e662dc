from app.cli.running import running
from app.services import access, accounts
from app.services.signin import identity, recovery
from tests.support.builders import PASSWORD, new_owner


def test_the_host_verifies_and_lets_users_back_in(run):
    run("account", "create", "jo@example.com", "--password", PASSWORD)
    with running() as runtime:
        jo, visitor = accounts.actor_for(runtime, "jo@example.com"), new_owner(runtime, verified=False)
        run("account", "verify", visitor.email)
        assert [identity.ways_in(each).verified for each in (jo, visitor)] == [True, True]

        page, _, secret = run("account", "reset-link", "JO@example.com").stdout.strip().partition("?token=")
        assert (page, recovery.holder_of_link(runtime, secret)) == ("http://127.0.0.1:8000/reset-password", jo)

        run("account", "password", jo.email, input="another password\n" * 2)
        assert access.check_password(runtime, jo.email, "another password") == jo
    assert "no such account" in run("account", "reset-link", "nobody@example.com").stderr
