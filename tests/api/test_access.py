"""Every route, tried with no token, by another account and with a read token."""

import pytest

from app.api.declaring import ROUTES
from app.services.access import start_login
from tests.api.calls import FIELDS, Caller, answer, problem
from tests.api.world import SETTINGS, World, call, parameters_of
from tests.support.tables import EITHER_DATABASE, everything_in

pytestmark = pytest.mark.usefixtures("no_lookups")

# With the signing secret, a reader could forge events.
_NOT_FOR_READERS = {"read_webhook_secret"}
_EVERYTHING = (
    *("/account", "/clients", "/invoices?archived=all", "/reminders", "/bank-transfers", "/credit-notes", "/quotes"),
    *("/recurring", "/bookings", "/talent", "/items", "/templates", "/members", "/invitations", "/approvals"),
    *("/engagements", "/time-entries", "/branding"),
)


@pytest.fixture
def overrides():
    return SETTINGS


@EITHER_DATABASE
def test_no_route_gives_anything_away(app, api, owner, outsider):
    answer(api.post("/account", {"name": "Secret Studio"}))
    world = World(api, client="Secret Client")
    ids = {route.name: world.ids_for(route) for route in ROUTES.values()}
    nobody, stranger = Caller(app), Caller(app, outsider)
    before, theirs = everything_in(owner), World(stranger)

    for route in ROUTES.values():
        refused = call(nobody, route, ids[route.name])
        problem(refused, 401)
        assert refused.headers["WWW-Authenticate"] == "Bearer"
        response = call(stranger, route, ids[route.name] or theirs.ready_for(route))
        assert b"Secret" not in response.data
        if names := parameters_of(route):
            unknown = call(stranger, route, dict.fromkeys(names, "%00"))
            assert problem(response, 404) == unknown.json, route.name
        else:
            assert response.status_code == route.status, (route.name, response.text)

    assert everything_in(owner) == before


def test_a_read_token_reads_everything_and_changes_nothing(app, api, owner):
    world, reader = World(api), Caller(app, owner, read_only=True)
    ids = {route.name: world.ids_for(route) for route in ROUTES.values()}
    world.ready_for(ROUTES["api.download_logo"])
    before = [api.get(path).json for path in _EVERYTHING]
    for route in ROUTES.values():
        response = call(reader, route, ids[route.name], key=route.name)
        allowed = (route.method == "GET" or route.personal) and route.name not in _NOT_FOR_READERS
        assert response.status_code == (route.status if allowed else 403), route.name
    assert [api.get(path).json for path in _EVERYTHING] == before


@pytest.mark.both_databases
def test_another_accounts_ids_mean_nothing_in_a_body_or_a_query(app, api, outsider):
    secret = api.issued(client="Secret Client")
    stranger = Caller(app, outsider)
    own = stranger.draft(id=secret["id"])
    assert own["id"] != secret["id"]
    for path in "/invoices", f"/invoices/{own['id']}":
        problem(stranger.post(path, {"lines": FIELDS["lines"], "client_id": secret["client_id"]}), 404)
    assert stranger.invoices(f"client_id={secret['client_id']}") == []
    problem(stranger.get(f"/clients?after={secret['client_id']}"), 404)


def test_a_login_is_not_a_token(app, owner):
    browser, secret = app.test_client(), start_login(owner)
    with browser.session_transaction() as session:
        session["_user_id"] = secret
    assert browser.get("/dashboard").status_code == 200
    for header in None, f"Bearer {secret}", "Bearer ", "Bearer é", "Basic YTpi":
        problem(browser.get("/api/account", headers={"Authorization": header} if header else {}), 401)
