"""Every route, tried with no token and by another account."""

import pytest

from app.services.access import start_login
from tests.api.calls import FIELDS, Caller, answer, problem

# What an outsider gets. A 200 or 201 is about the outsider's own account.
ROUTES = {
    ("GET", "/account"): (None, 200),
    ("POST", "/account"): ({"name": "Outsider"}, 200),
    ("GET", "/clients"): (None, 200),
    ("POST", "/clients"): ({"name": "Other"}, 201),
    ("GET", "/clients/<client_id>"): (None, 404),
    ("POST", "/clients/<client_id>"): ({"name": "Taken"}, 404),
    ("GET", "/invoices"): (None, 200),
    ("POST", "/invoices"): (FIELDS, 201),
    ("GET", "/invoices/<invoice_id>"): (None, 404),
    ("POST", "/invoices/<invoice_id>"): ({"notes": "Taken"}, 404),
    ("DELETE", "/invoices/<invoice_id>"): (None, 404),
    ("POST", "/invoices/<invoice_id>/amend"): ({"text": "due Friday"}, 404),
    ("POST", "/invoices/<invoice_id>/undo"): (None, 404),
    ("POST", "/invoices/<invoice_id>/mark-sent"): (None, 404),
    ("POST", "/invoices/<invoice_id>/mark-paid"): (None, 404),
    ("POST", "/invoices/<invoice_id>/void"): ({"reason": "Taken"}, 404),
    ("GET", "/invoices/<invoice_id>/payments"): (None, 404),
    ("POST", "/invoices/<invoice_id>/payments"): ({"amount": "1"}, 404),
    ("GET", "/invoices/<invoice_id>/payments/<payment_id>"): (None, 404),
    ("POST", "/invoices/<invoice_id>/payments/<payment_id>/reverse"): (None, 404),
    ("POST", "/invoices/<invoice_id>/send"): ({"to": "a@example.com"}, 404),
    ("GET", "/invoices/<invoice_id>/mails"): (None, 404),
    ("GET", "/invoices/<invoice_id>/pdf"): (None, 404),
}


def filled(route, invoice_id, client_id):
    return route.replace("<invoice_id>", invoice_id).replace("<client_id>", client_id).replace("<payment_id>", "0")


def test_the_table_knows_every_route(app):
    served = {
        (method, rule.rule.removeprefix("/api"))
        for rule in app.url_map.iter_rules()
        for method in rule.methods - {"HEAD", "OPTIONS"}
        if rule.rule.startswith("/api")
    }
    assert served == ROUTES.keys()


@pytest.mark.both_databases
def test_no_route_gives_anything_away(app, api, outsider):
    answer(api.post("/account", {"name": "Secret Studio"}))
    invoices = [api.issued(client="Secret Client"), api.draft(client="Secret Client")]
    client_id = invoices[0]["client_id"]
    before = [api.get(path).json for path in ("/account", "/clients", "/invoices")]
    nobody, stranger = Caller(app), Caller(app, outsider)

    for (method, route), (body, status) in ROUTES.items():
        for invoice in invoices if "<invoice_id>" in route else invoices[:1]:
            path = filled(route, invoice["id"], client_id)
            refused = nobody.send(method, path, body)
            problem(refused, 401)
            assert refused.headers["WWW-Authenticate"] == "Bearer"
            response = stranger.send(method, path, body)
            assert response.status_code == status, (method, route)
            assert "Secret" not in response.text
            if status == 404:
                assert response.json == stranger.send(method, filled(route, "0" * 32, "%00"), body).json

    assert [api.get(path).json for path in ("/account", "/clients", "/invoices")] == before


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
