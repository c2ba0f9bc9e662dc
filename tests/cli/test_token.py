import json


def test_a_token_is_made_listed_and_revoked(run, owner, runtime, monkeypatch):
    monkeypatch.setattr("app.wiring.start", lambda settings: runtime)
    [secret] = run("token", "create", owner.email, "--name", "Reports", "--read-only").output.splitlines()
    [held] = json.loads(run("token", "list", owner.email, "--json").output)
    table = run("token", "list", owner.email).output
    assert (held["name"], held["read_only"], held["id"] in table, secret in table) == ("Reports", True, True, False)
    assert [run("token", "revoke", owner.email, held["id"]).exit_code == 0 for _ in range(2)] == [True, False]
    assert "no API tokens" in run("token", "list", owner.email).output
