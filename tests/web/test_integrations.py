from dataclasses import replace

import pytest

from app.jobs.worker import work_off
from app.services import access, tokens
from app.services.errors import Conflict, NotAllowed, NotFound
from app.services.webhooks import endpoints, log
from tests.support.pages import Visitor

PAGE = "/dashboard/settings/api"


def holder(runtime, secret):
    return access.holder_of(runtime, access.Credential.API_TOKEN, secret)


def test_a_token_is_shown_once_and_works_until_revoked(app, owner, outsider, runtime):
    visitor = Visitor(app).log_in(owner)
    secret = visitor.open(PAGE).press("Make a token", {"name": "Reports"}).all(id="new-token")[0].text
    assert holder(runtime, secret) == replace(owner, read_only=True)
    with pytest.raises(NotFound):
        tokens.revoke_token(outsider, tokens.list_tokens(owner)[0].id)
    page = visitor.open(PAGE)
    assert ("Reports" in page.text, "Last used" in page.text, secret in page.text) == (True, True, False)
    page.press("Revoke this token")
    assert holder(runtime, secret) is None


@pytest.mark.both_databases
def test_use_is_noted_hourly_and_tokens_are_capped(owner, runtime, clock, monkeypatch):
    monkeypatch.setattr(access, "MOST_TOKENS", 1)
    secret = access.create_api_token(owner)
    with pytest.raises(Conflict, match="Revoke one"):
        access.create_api_token(owner)
    noted, note = [], access.people.note_use
    monkeypatch.setattr(access.people, "note_use", lambda *given: noted.append(note(*given)))
    for minutes in (0, 59, 1):
        clock.advance(minutes=minutes)
        assert holder(runtime, secret) == owner
    assert len(noted) == 2


def test_an_endpoint_from_adding_to_removing(app, owner, outsider, runtime):
    page = Visitor(app).log_in(owner).open(PAGE).press("Add the endpoint", {"url": "http://hooks.test"})
    assert (page.status, page.value("url"), "https://" in page.error("url")) == (422, "http://hooks.test", True)
    page = page.press("Add the endpoint", {"url": "https://hooks.test"})
    first = page.all(id="secret")[0].text
    page = page.press("Replace the secret").press("Save the events", {"invoice.viewed": None})
    [endpoint] = endpoints.list_endpoints(owner)
    assert len(endpoint.events) == 4
    assert endpoints.signing_secret(owner, endpoint.id) == page.all(id="secret")[0].text != first
    with pytest.raises(NotAllowed):
        endpoints.signing_secret(replace(owner, read_only=True), endpoint.id)
    page.press("Send a test event")
    work_off(runtime)
    page = page.visitor.open(page.path)
    assert "The connection failed." in page.text

    stranger = Visitor(app).log_in(outsider)
    actions = [form.attrs["action"] for form in page.all("form") if endpoint.id in form.attrs.get("action", "")]
    assert [stranger.post(action, {"csrf_token": stranger.csrf_token}).status for action in actions] == [404] * 5
    assert stranger.open(page.path).status == 404

    page = page.press("Resend")
    assert [each.state for each in log.list_deliveries(owner, endpoint.id).items] == ["pending", "failed"]
    page.press("Remove this endpoint")
    work_off(runtime)
    assert endpoints.list_endpoints(owner) == []
