from dataclasses import replace

import pytest

from app.domain.errors import InvalidInput
from app.domain.matching import MatchKind
from app.domain.party import Party
from app.services.addressing import match_name
from app.services.clients import create_client, delete_client, get_client, invoiced_to, list_clients, update_client
from app.services.drafting import create_draft, duplicate, settle_client_match, update_draft
from app.services.errors import Conflict
from app.services.issuing import gaps_in, issue
from app.services.listing import Sum
from app.services.payments import mark_paid
from app.services.records import get_invoice
from tests.services.steps import issued, loosely_matched
from tests.support.builders import bill, draft

pytestmark = pytest.mark.both_databases

DENTAL = Party("Harbor Dental", "pay@harbor.example.com", "1 Quay St")


@pytest.fixture
def dental(owner):
    return create_client(owner, DENTAL)


def names(actor, **query):
    return [client.party.name for client in list_clients(actor, **query).items]


def renamed(actor, record, name):
    content = record.invoice.content
    return update_draft(actor, record.id, draft(client=replace(content.client, name=name)), version=record.version)


def test_matching_by_rapidfuzz(owner, outsider):
    for name in ("Harbor Dental", "Northwind Traders", "Delta Labs East", "Delta Labs West"):
        create_client(owner, Party(name))
    create_client(outsider, Party("Globex"))
    expected = {
        "HARBOR DENTAL, LLC": (MatchKind.EXACT, ["Harbor Dental"]),
        "Harbor Rental": (MatchKind.LIKELY, ["Harbor Dental"]),
        "Northwind": (MatchKind.LIKELY, ["Northwind Traders"]),
        "Delta Labs": (MatchKind.AMBIGUOUS, ["Delta Labs East", "Delta Labs West"]),
        "Globex": (MatchKind.NEW, []),
    }
    with owner.reading() as books:
        found = {typed: match_name(books, typed) for typed in expected}
    assert {typed: (match.kind, [each.name for each in match.candidates]) for typed, match in found.items()} == expected


def test_a_client_given_as_a_field_matches_only_exactly(owner, dental):
    exact, near = (create_draft(owner, draft(client=name)) for name in ("harbor dental inc.", "Harbor Rental"))
    assert (exact.client_id, exact.invoice.content.client) == (dental.id, DENTAL)
    assert (near.client_id, near.invoice.content.client) == (None, Party("Harbor Rental"))


def test_an_inexact_match_is_marked_until_it_is_confirmed(owner, dental):
    record = loosely_matched(owner, dental, "Harbor Rental")
    assert "client" in [gap.field for gap in gaps_in(record)]
    assert duplicate(owner, record.id).typed_client == "Harbor Rental"
    confirmed = settle_client_match(owner, record.id, correct=True)
    assert (confirmed.typed_client, confirmed.invoice.content.client) == ("", DENTAL)


def test_a_rejected_match_becomes_a_new_client(owner, dental):
    record = settle_client_match(owner, loosely_matched(owner, dental, "Harbor Rental").id, correct=False)
    assert issue(owner, record.id).invoice.content.client == Party("Harbor Rental")
    assert names(owner) == ["Harbor Dental", "Harbor Rental"]


def test_deleting_a_client_does_not_confirm_an_inexact_match_to_it(owner, dental):
    loose, sure = loosely_matched(owner, dental, "Harbor Rental"), create_draft(owner, draft(client=DENTAL))
    delete_client(owner, dental.id)
    assert get_invoice(owner, loose.id).invoice.content.client == Party("Harbor Rental")
    assert get_invoice(owner, sure.id).invoice.content.client == DENTAL
    assert names(owner) == []


def test_another_name_does_not_keep_the_last_clients_address(owner, dental):
    record = renamed(owner, create_draft(owner, draft(), client_id=dental.id), "Globex")
    assert (record.client_id, record.invoice.content.client) == (None, Party("Globex"))


def test_adding_a_suffix_keeps_the_client_unless_it_names_another(owner, dental):
    other = create_client(owner, Party("Harbor Dental GmbH", address="2 Hafenweg"))
    record = renamed(owner, create_draft(owner, draft(), client_id=dental.id), "Harbor Dental Ltd")
    assert (record.client_id, record.invoice.content.client) == (dental.id, replace(DENTAL, name="Harbor Dental Ltd"))
    record = renamed(owner, record, "Harbor Dental GmbH")
    assert (record.client_id, record.invoice.content.client) == (other.id, other.party)


@pytest.mark.parametrize("name", ["Acme", "!!!"])
def test_a_new_client_is_saved_at_issue_and_only_once(owner, name):
    drafts = [create_draft(owner, draft(client=name)) for _ in range(2)]
    assert names(owner) == []
    for record in drafts:
        issue(owner, record.id)
    assert names(owner) == [name]


def test_issuing_fills_a_clients_blanks_and_overwrites_nothing(owner, dental):
    issued(owner, draft(client=replace(DENTAL, address="Branch office", city="Boston")))
    assert get_client(owner, dental.id).party == replace(DENTAL, city="Boston")


def test_an_update_changes_only_what_it_names(owner, dental):
    assert update_client(owner, dental.id, country="uk").party == replace(DENTAL, country="GB")


@pytest.mark.parametrize("name", [" ", "harbor  DENTAL"])
def test_a_client_needs_a_name_of_its_own(owner, dental, name):
    with pytest.raises(InvalidInput) as refusal:
        create_client(owner, Party(name))
    assert refusal.value.field == "name"


def test_a_client_with_issued_invoices_stays_and_shows_its_history(owner):
    client_id = mark_paid(owner, issued(owner).id).client_id
    issued(owner, draft(bill(currency="JPY")))
    create_draft(owner, draft())
    with pytest.raises(Conflict):
        delete_client(owner, client_id)
    assert invoiced_to(owner, client_id) == [Sum("JPY", 100, 1), Sum("USD", 10000, 1)]
    assert get_client(owner, client_id).outstanding == [Sum("JPY", 100, 1)]


def test_clients_are_paged_by_name_and_searched(owner):
    for name in ("Zed", "Émile", "acme"):
        create_client(owner, Party(name))
    assert names(owner, size=2) == ["acme", "Émile"]
    assert names(owner, after=list_clients(owner, size=2).next) == ["Zed"]
    assert names(owner, search="EMI") == ["Émile"]
