"""Every page, tried by someone with no login and by the owner of another account."""

from dataclasses import replace

import pytest

from app.domain.brand import Font
from app.domain.party import Party
from app.services import business, clients, drafting, issuing, listing, payments
from app.services.records import get_invoice
from tests.support.builders import bill, draft, line
from tests.support.pages import Visitor
from tests.support.tables import EITHER_DATABASE
from tests.web.duties import NO_LOGIN

pytestmark = EITHER_DATABASE

# A route that is not open is under /dashboard or behind a link, and is tried as such.
OPEN = "open"
OWN_ACCOUNT, ONE_RECORD, BY_LINK = "own account", "one record", "by link"
SECRET = "Zanzibar"
ANSWERED = (200, 302, 303, 400, 409, 410, 422)
QUERIES = {"brand_assets.colours": {"accent": "0f766e"}, "brand_assets.font": {"name": next(iter(Font)).value}}


@pytest.fixture
def records(owner):
    """Two sets of values for a route's variables: one with a draft, one with a paid invoice."""
    business.update_business(owner, name=f"{SECRET} Studio")
    client = clients.create_client(owner, Party(f"{SECRET} Ltd"))
    content = draft(bill(line("7654", description=f"{SECRET} survey")), client.party)
    unissued, paid = (drafting.create_draft(owner, content, internal_notes=SECRET).id for _ in range(2))
    issuing.issue(owner, paid)
    payments.mark_paid(owner, paid)
    common = {
        "client_id": client.id,
        "payment_id": payments.list_payments(owner, paid)[0].id,
        "name": "ageing",
        "wanted": "ubl",
        "filename": "favicon.svg",
    }
    # An invoice's id is not its link.
    return [common | {"invoice_id": each, "token": each} for each in (unissued, paid)]


def kind_of(rule):
    if rule.rule.startswith("/dashboard"):
        return ONE_RECORD if any(name.endswith("_id") for name in rule.arguments) else OWN_ACCOUNT
    return BY_LINK if "token" in rule.arguments else OPEN


def rules(app, *kinds):
    pages = [rule for rule in app.url_map.iter_rules() if not rule.rule.startswith("/api/")]
    # Logging out ends the form's token, so it comes last.
    pages.sort(key=lambda rule: rule.endpoint == "access.logout")
    return [rule for rule in pages if not kinds or kind_of(rule) in kinds]


def books_of(owner, records):
    return (
        [get_invoice(owner, values["invoice_id"]) for values in records],
        listing.dashboard(owner),
        clients.list_clients(owner),
        business.get_profile(owner),
    )


def attempt(visitor, token, rule, values):
    path = rule.build({name: values.get(name, "0") for name in rule.arguments})[1]
    form = {"csrf_token": token, "version": "1", "name": "Changed", "internal_notes": "Changed", "text": "$5 for Zanz"}
    post = {"method": "POST", "data": form} if "POST" in rule.methods else {}
    options = post | {"query_string": QUERIES.get(rule.endpoint)}
    with visitor.client.open(path, headers={"Sec-Fetch-Site": "same-origin"}, **options) as response:
        assert SECRET.encode() not in response.data, rule
        assert b"7,654" not in response.data, rule
        return response


def test_the_table_knows_every_route_that_needs_no_login(app):
    assert {rule.endpoint for rule in rules(app, OPEN)} == NO_LOGIN


def test_no_login_gets_nothing(app, owner, records, stranger):
    before, token = books_of(owner, records), stranger.csrf_token
    for values in records:
        for rule in rules(app, OWN_ACCOUNT, ONE_RECORD):
            response = attempt(stranger, token, rule, values)
            if "POST" in rule.methods:
                assert (response.status_code, "You have been logged out" in response.text) == (403, True), rule
            else:
                assert response.location.startswith("/login?next="), rule
        for rule in rules(app, BY_LINK):
            assert attempt(stranger, token, rule, values).status_code == 404, rule
    for rule in rules(app, OPEN):
        expected = (404,) if rule.endpoint == "metrics" else ANSWERED
        assert attempt(stranger, token, rule, records[0]).status_code in expected, rule
    assert books_of(owner, records) == before


def test_another_account_gets_nothing(app, owner, outsider, records):
    before, visitor = books_of(owner, records), Visitor(app).log_in(outsider)
    token = visitor.open("/dashboard").value("csrf_token")
    # There is no other account of theirs to switch to, which tests/web/test_team.py tries.
    theirs = [rule for rule in rules(app, OWN_ACCOUNT) if rule.endpoint != "team_accounts.switch"]
    for values in records:
        for rule in rules(app, ONE_RECORD, BY_LINK):
            assert attempt(visitor, token, rule, values).status_code == 404, rule
    for rule in theirs + rules(app, OPEN):
        # They have no logo of their own, and metrics are off.
        expected = (404,) if rule.endpoint in ("branding.logo", "metrics") else ANSWERED
        assert attempt(visitor, token, rule, records[0]).status_code in expected, rule
    assert books_of(owner, records) == before


def test_a_whole_editor_form_cannot_be_aimed_at_another_account(app, owner, outsider, stored):
    own = drafting.create_draft(outsider, replace(stored.invoice.content, notes="Mine"))
    page = Visitor(app).log_in(outsider).open(f"/dashboard/invoices/{own.id}/edit")
    page.all("form", id="editor")[0].attrs["action"] = f"/dashboard/invoices/{stored.id}/edit"
    assert page.press("Save draft").status == 404
    assert get_invoice(owner, stored.id) == stored


def test_every_post_needs_its_token(app, owner, records, user):
    before = books_of(owner, records)
    for rule in rules(app):
        # These act on a link or a signature, never on the login.
        if "POST" in rule.methods and not rule.endpoint.startswith(("public.", "quote_public.", "webhooks.")):
            assert attempt(user, "wrong", rule, records[0]).status_code == 403, rule
    assert books_of(owner, records) == before
