import re
from importlib.metadata import version

import pytest

from app.domain.plans import Plan
from app.domain.status import Status
from app.services import access, accounts, business, demo, drafting, listing, payments
from app.services.errors import NotFound
from tests.support.builders import PASSWORD, draft, new_owner

EMAIL = "me@example.com"


@pytest.fixture(autouse=True)
def same_database(monkeypatch, database_url):
    monkeypatch.setenv("INVOICEFORGE_DATABASE_URL", database_url)


def invoices_of(actor):
    return listing.list_entries(actor, listing.InvoiceFilter()).items


def test_an_account_its_plan_and_a_token(run, runtime):
    assert run("account", "create", EMAIL, "--password", PASSWORD, "--plan", "team").exit_code == 0
    actor = access.check_password(runtime, EMAIL, PASSWORD)
    assert business.get_profile(actor).quota.plan is Plan.TEAM

    assert run("account", "plan", EMAIL.upper(), "Pro").exit_code == 0
    assert business.get_profile(actor).quota.plan is Plan.PRO

    [token] = run("token", "create", EMAIL).output.splitlines()
    assert access.holder_of(runtime, access.Credential.API_TOKEN, token) == actor


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("account", "create", EMAIL, "--password", PASSWORD), "already an account"),
        (("account", "create", "you@example.com", "--password", "short"), "at least 8"),
        (("account", "create", "you", "--password", PASSWORD), "e-mail address"),
        (("account", "plan", "you@example.com", "pro"), "no such account"),
        (("token", "create", "you@example.com"), "no such account"),
    ],
)
def test_a_refusal_names_its_cause(run, arguments, cause):
    run("account", "create", EMAIL, input=f"{PASSWORD}\n{PASSWORD}\n")
    result = run(*arguments)
    assert (result.exit_code, result.stdout) == (1, "")
    assert cause in result.stderr


def test_the_version_and_the_list_of_commands(run):
    assert version("invoiceforge") in run("--version").stdout
    listed = re.findall(r"^  ([a-z]+) ", run("--help").stdout, re.MULTILINE)
    assert {"serve", "parse", "account", "token", "stripe", "doctor", "demo", "eval"} <= set(listed)


def test_the_demo_prints_a_login_that_works_and_runs_once(run, runtime):
    password = re.search(r"Password: (\S+)", run("demo").stdout)[1]
    actor = access.check_password(runtime, "demo@example.com", password)
    assert run("demo").exit_code == 1
    assert len(invoices_of(actor)) == 11


@pytest.mark.both_databases
def test_the_demo_fills_an_empty_account_with_every_status(runtime):
    owner = new_owner(runtime, Plan.FREE)
    assert demo.open_demo(runtime, owner.email).password is None
    invoices = invoices_of(owner)
    assert {each.status for each in invoices} == set(Status) - {Status.VOID, Status.CREDITED, Status.WRITTEN_OFF}
    assert {each.currency for each in invoices} == {"USD", "EUR", "GBP", "JPY"}
    assert [each.dated for each in invoices] == sorted((each.dated for each in invoices), reverse=True)
    assert listing.dashboard(owner).paid_this_month


def test_the_demo_never_joins_real_invoices(run, owner):
    drafting.create_draft(owner, draft())
    assert "already has invoices" in run("demo", owner.email).stderr
    assert len(invoices_of(owner)) == 1


def test_a_demo_that_fails_leaves_no_account(runtime, monkeypatch):
    monkeypatch.setattr(payments, "mark_paid", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        demo.open_demo(runtime, EMAIL)
    with pytest.raises(NotFound):
        accounts.actor_for(runtime, EMAIL)
