"""Another account's record looks the same as none, from every use case."""

import importlib
import inspect
import pkgutil
from types import SimpleNamespace

import pytest

import app.services
from app.domain.party import Party
from app.services import amending, clients, completing, drafting, filing, issuing, listing, payments, printing, records
from app.services.errors import NotFound
from app.services.listing import InvoiceFilter
from tests.services.steps import everything_of, issued
from tests.support.builders import bill, draft

# Each use case that takes a record's id, with the other arguments that it needs.
ON_AN_INVOICE = {
    records.get_invoice: {},
    drafting.update_draft: {"draft": draft(), "version": 1},
    drafting.settle_client_match: {"correct": True},
    drafting.delete_draft: {},
    drafting.duplicate: {},
    amending.amend: {"text": "due Friday"},
    amending.undo: {},
    amending.last_change: {},
    completing.complete: {"version": 1, "seller": {"name": "Mine"}},
    completing.complete_and_issue: {"version": 1, "seller": {"name": "Mine"}},
    filing.set_archived: {"archived": True},
    filing.set_internal_notes: {"notes": "Mine"},
    issuing.issue: {},
    issuing.replace_link: {},
    payments.list_payments: {},
    payments.mark_paid: {},
    payments.reverse_payment: {"payment_id": "0"},
    printing.current_pdf: {},
    printing.pdf_as_issued: {},
}
ON_A_CLIENT = {
    clients.get_client: {},
    clients.invoiced_to: {},
    clients.update_client: {"city": "Mine"},
    clients.delete_client: {},
    drafting.create_draft: {"draft": draft()},
}


@pytest.fixture
def theirs(owner):
    sent = issued(owner, draft(bill(deposit=100), client=Party("Acme", address="1 Private Road")))
    return SimpleNamespace(sent=sent.id, client=sent.client_id, draft=drafting.create_draft(owner, draft()).id)


def refusal(use_case, *arguments, **named):
    with pytest.raises(NotFound) as raised:
        use_case(*arguments, **named)
    return str(raised.value)


@pytest.mark.both_databases
def test_an_outsider_gets_not_found_and_changes_nothing(owner, outsider, theirs):
    own = drafting.create_draft(outsider, draft())
    before = everything_of(owner), everything_of(outsider)
    nobodys = ["0" * 32, "", "\0", "\ud800", "é" * 5000]
    for use_case, rest in ON_AN_INVOICE.items():
        for wrong in (theirs.sent, theirs.draft, *nobodys):
            assert refusal(use_case, outsider, invoice_id=wrong, **rest) == "There is no such invoice."
    for use_case, rest in ON_A_CLIENT.items():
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


def test_no_use_case_that_takes_an_id_is_missing_above():
    untried = []
    for found in pkgutil.walk_packages(app.services.__path__, "app.services."):
        for name, function in inspect.getmembers(importlib.import_module(found.name), inspect.isfunction):
            parameters = set(inspect.signature(function).parameters)
            takes_an_id = "actor" in parameters and parameters & {"invoice_id", "client_id"}
            if takes_an_id and not name.startswith("_") and function not in ON_AN_INVOICE | ON_A_CLIENT:
                untried.append(f"{found.name}.{name}")
    assert untried == []
