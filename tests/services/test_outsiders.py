"""Another account's record looks the same as none, from every use case."""

import importlib
import inspect
import pkgutil
from datetime import date
from decimal import Decimal
from types import SimpleNamespace

import pytest

import app.services
from app.domain.party import Party
from app.domain.schedule import Rhythm, Schedule
from app.services import clients, drafting, issuing, listing, payments
from app.services.errors import NotFound
from app.services.listing import InvoiceFilter
from app.services.mail.sending import Cover
from tests.services.steps import everything_of, issued
from tests.support.builders import bill, draft

# The arguments that use cases need beside the record's id. Any other gets "0".
ARGUMENTS = {
    "amount": Decimal(1),
    "archived": True,
    "correct": True,
    "cover": Cover(to="a@example.com"),
    "draft": draft(),
    "included": False,
    "is_link": False,
    "stripe": None,
    "notes": "Mine",
    "reason": "Mine",
    "schedule": Schedule(Rhythm.MONTHLY, date(2026, 4, 1)),
    "sends": False,
    "seller": {"name": "Mine"},
    "text": "due Friday",
    "version": 1,
}
# With no Stripe key, these return before they look anything up.
IDLE = {"app.services.cards.settling.settle_invoice"}


def use_cases_on(key):
    """Each use case that takes such an id, with the other arguments that it needs."""
    for found in pkgutil.walk_packages(app.services.__path__, "app.services."):
        for name, function in inspect.getmembers(importlib.import_module(found.name), inspect.isfunction):
            parameters = inspect.signature(function).parameters
            is_public = function.__module__ == found.name and not name.startswith("_")
            if is_public and {"actor", key} <= set(parameters) and f"{found.name}.{name}" not in IDLE:
                needed = [
                    each.name
                    for each in parameters.values()
                    if each.default is each.empty and each.kind != each.VAR_KEYWORD
                ]
                if key in needed:
                    yield function, {each: ARGUMENTS.get(each, "0") for each in needed if each not in ("actor", key)}


@pytest.fixture
def theirs(owner):
    sent = issued(owner, draft(bill(deposit=100), client=Party("Acme", address="1 Private Road")))
    return SimpleNamespace(sent=sent.id, client=sent.client_id, draft=drafting.create_draft(owner, draft()).id)


def refusal(use_case, *arguments, **named):
    try:
        use_case(*arguments, **named)
    except NotFound as error:
        return str(error)
    pytest.fail(f"{use_case.__module__}.{use_case.__name__} did not refuse.")


@pytest.mark.both_databases
def test_an_outsider_gets_not_found_and_changes_nothing(owner, outsider, theirs):
    own = drafting.create_draft(outsider, draft())
    before = everything_of(owner), everything_of(outsider)
    nobodys = ["0" * 32, "", "\0", "\ud800", "é" * 5000]
    on_an_invoice = dict(use_cases_on("invoice_id"))
    assert {issuing.issue, payments.record_payment} <= on_an_invoice.keys()
    for use_case, rest in on_an_invoice.items():
        wrong = theirs.sent, theirs.draft, *nobodys
        assert len({refusal(use_case, outsider, invoice_id=each, **rest) for each in wrong}) == 1
    for use_case, rest in [*use_cases_on("client_id"), (drafting.create_draft, {"draft": draft()})]:
        for wrong in (theirs.client, *filter(None, nobodys)):
            assert refusal(use_case, outsider, client_id=wrong, **rest) == "There is no such client."
    refusal(drafting.update_draft, outsider, own.id, draft(), version=1, client_id=theirs.client)
    refusal(clients.list_clients, outsider, after=theirs.client)
    assert (everything_of(owner), everything_of(outsider)) == before


@pytest.mark.both_databases
def test_an_outsiders_lists_sums_and_matches_are_empty(outsider, theirs):
    assert listing.dashboard(outsider) == listing.Dashboard([], [], [], [])
    assert listing.list_invoices(outsider, InvoiceFilter(client_id=theirs.client)).items == []
    assert listing.list_entries(outsider, InvoiceFilter(search="Acme")).items == []
    assert clients.list_clients(outsider).items == []
    assert drafting.create_draft(outsider, draft(client="Acme")).invoice.content.client == Party("Acme")
