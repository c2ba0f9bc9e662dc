"""Every route, pages and API, tried in each role and by an outsider against the table in duties.py."""

import pytest

from app.api.declaring import ROUTES
from app.domain.roles import Role
from app.services.access import start_login
from app.services.bank.mapping import hold_upload
from tests.api.calls import Caller
from tests.api.conftest import no_lookups as no_lookups
from tests.api.records import upload_for
from tests.api.world import World
from tests.support.builders import PASSWORD, new_member
from tests.support.pages import Visitor
from tests.support.smtp import mailbox as mailbox
from tests.support.tables import everything_in
from tests.web.duties import ALLOWED, BY_LINK, FORMS, NO_LOGIN, ON_A_DRAFT, UPLOADS

pytestmark = pytest.mark.usefixtures("no_lookups")

RANKS = Role.READ_ONLY, Role.MEMBER, Role.FINANCE, Role.OWNER


@pytest.fixture
def overrides(mailbox):
    return mailbox.settings


@pytest.fixture
def ids(app, owner):
    """A value for each variable of any route. One with no record yet gets an id that does not exist."""
    world = World(Caller(app, owner))
    names = {name for rule in app.url_map.iter_rules() for name in rule.arguments}
    known = {
        "upload_id": hold_upload(owner, b"a,b,c\n2026-03-01,5.00,Jo\n", "odd.csv"),
        "draft_id": world.draft_id,
        "name": "ageing",
        "wanted": "ubl",
    }
    return {name: getattr(world, name, "0") for name in sorted(names - set(known))} | known


class Person:
    """Someone with a login and a token."""

    def __init__(self, app, actor):
        self.actor, self.api, self.visitor = actor, Caller(app, actor), Visitor(app)
        with self.visitor.client.session_transaction() as session:
            session["_user_id"] = start_login(actor)
        self.token = self.visitor.open("/dashboard/settings/sign-in").value("csrf_token")

    def attempt(self, rule, ids):
        values = ids | {"invoice_id": ids["draft_id"]} if rule.endpoint in ON_A_DRAFT else ids
        path = rule.build({name: values[name] for name in rule.arguments})[1]
        if route := ROUTES.get(rule.endpoint):
            body = (
                {"data": upload_for(route.name)} if route.upload else {"json": route.example} if route.example else {}
            )
            options = {"method": route.method, "headers": self.api.headers, **body}
        elif "POST" in rule.methods:
            form = {"csrf_token": self.token, "confirmation": self.actor.email, "password": PASSWORD}
            form |= FORMS.get(rule.endpoint, {}) | (
                upload_for(UPLOADS[rule.endpoint]) if rule.endpoint in UPLOADS else {}
            )
            options = {"method": "POST", "data": form}
        else:
            options = {}
        with self.visitor.client.open(path, buffered=True, **options) as response:
            return response


def guarded(app):
    """What ends a record, a login or the account comes last, so that the others find something to act on."""
    rules = [rule for rule in app.url_map.iter_rules() if rule.endpoint in ALLOWED]
    endings = ("void", "remove", "delete", "leaving.delete", "team_accounts.")
    return sorted(rules, key=lambda rule: [word in rule.endpoint for word in reversed(endings)])


def test_the_table_knows_every_route(app):
    listed = [*ALLOWED, *NO_LOGIN, *BY_LINK, "api.read_description"]
    assert sorted({rule.endpoint for rule in app.url_map.iter_rules()}) == sorted(listed)


@pytest.mark.parametrize("role", Role)
@pytest.mark.parametrize("repeats", [False, pytest.param(True, marks=pytest.mark.exhaustive)], ids=["once", "repeats"])
def test_a_role_can_do_what_the_table_says_and_nothing_else(app, owner, ids, role, repeats):
    """Every refusal is tried. Without `repeats`, what is allowed is tried only in the lowest role that may do it."""
    person = Person(app, new_member(owner, role))
    denied = [rule for rule in guarded(app) if role not in ALLOWED[rule.endpoint]]
    before = everything_in(owner)
    answers = {rule.endpoint: person.attempt(rule, ids) for rule in denied}
    assert {name: each.status_code for name, each in answers.items() if each.status_code != 403} == {}
    # An expired form is a 403 too.
    assert [name for name, each in answers.items() if "owner" not in each.text] == []
    assert everything_in(owner) == before

    assert _forms_that_would_be_refused(app, person, ids) == set()

    failed = {}
    for rule in guarded(app):
        if rule not in denied and (repeats or role is min(ALLOWED[rule.endpoint], key=RANKS.index)):
            # These end the login, or the account.
            ending = rule.endpoint.startswith(("team_accounts.", "leaving.delete"))
            if ending and role is Role.OWNER and rule.endpoint == "leaving.delete":
                continue
            response = (Person(app, new_member(owner, role)) if ending else person).attempt(rule, ids)
            if response.status_code in (401, 403, 429, 500):
                failed[rule.endpoint] = response.status_code
    assert failed == {}
    if role is Role.OWNER:
        assert person.attempt(next(app.url_map.iter_rules("leaving.delete")), ids).status_code == 200


def test_an_outsider_finds_no_record_and_changes_nothing(app, owner, outsider, ids):
    person, before = Person(app, outsider), everything_in(owner)
    found = {}
    for rule in guarded(app):
        if any(name.endswith("_id") for name in rule.arguments):
            found[rule.endpoint] = person.attempt(rule, ids).status_code
        elif rule.endpoint != "leaving.delete":
            assert owner.email not in person.attempt(rule, ids).get_data().decode(errors="replace"), rule
    assert {name: status for name, status in found.items() if status != 404} == {}
    assert everything_in(owner) == before


def _forms_that_would_be_refused(app, person, ids):
    if person.actor.role is Role.OWNER:
        return set()
    records = (f"/invoices/{ids['invoice_id']}", f"/invoices/{ids['draft_id']}", f"/clients/{ids['client_id']}")
    settings = ("", "/api", "/data", "/billing", "/payments", f"/api/webhooks/{ids['endpoint_id']}")
    found, urls = set(), app.url_map.bind("")
    for path in ("", "/team", "/bank", "/reminders", *records, *(f"/settings{each}" for each in settings)):
        page = person.visitor.open(f"/dashboard{path}")
        assert page.status == 200, path
        for form in page.all("form", method="post"):
            endpoint, _ = urls.match(form.attrs.get("action", page.path).partition("#")[0].partition("?")[0], "POST")
            if "disabled" not in form.parent.attrs and person.actor.role not in ALLOWED.get(endpoint, set(Role)):
                found.add(endpoint)
    return found
