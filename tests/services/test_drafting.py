from dataclasses import replace
from datetime import UTC, date, datetime
from decimal import Decimal

import pytest

from app.domain.bill import Discount
from app.domain.errors import InvalidInput
from app.domain.party import Party
from app.domain.rounding import Rounding
from app.domain.status import Status
from app.domain.terms import Terms
from app.services.business import update_business
from app.services.drafting import create_draft, delete_draft, duplicate, update_draft, work_out
from app.services.errors import EditedElsewhere, NotFound
from app.services.records import get_invoice
from tests.services.steps import everything_of, issued
from tests.support.builders import bill, draft, line, tax

pytestmark = pytest.mark.both_databases

TIE = draft(bill(line("140"), taxes=(tax("5", "GST"), tax("9.975", "QST"))))


def test_a_draft_is_stored_as_given_with_no_number_and_no_link(owner):
    content = draft(bill(line("0.00175", "5/6"), line(), deposit=2500), notes="Cảm ơn 🙂", po_number="'; --")
    record = get_invoice(owner, create_draft(owner, content, internal_notes="Slow payer").id)
    assert (record.invoice.content, record.internal_notes) == (content, "Slow payer")
    assert (record.status, record.invoice.number, record.public_url) == (Status.DRAFT, None, None)
    assert (record.standing.total, record.standing.balance) == (10000, 7500)


@pytest.mark.parametrize(
    ("content", "field"),
    [
        (draft(bill(line("64.22", "2.25"), discount=Discount(percent=Decimal(100)))), "lines"),
        (draft(bill(line(), line(description=" "))), "lines.1.description"),
        (draft(client=Party("Acme", email="acme")), "client.email"),
        (draft(client=Party("Acme", country="ZZ")), "client.country"),
    ],
)
def test_a_refused_draft_or_edit_changes_nothing(owner, content, field):
    record = create_draft(owner, draft())
    before = everything_of(owner)
    with pytest.raises(InvalidInput) as creating:
        create_draft(owner, content)
    with pytest.raises(InvalidInput) as editing:
        update_draft(owner, record.id, content, version=record.version)
    assert creating.value.field == editing.value.field == field
    assert everything_of(owner) == before


def test_a_second_tab_cannot_silently_overwrite_the_first(owner):
    record = create_draft(owner, draft(), internal_notes="Kept")
    first = update_draft(owner, record.id, draft(notes="First"), version=record.version)
    with pytest.raises(EditedElsewhere) as refusal:
        update_draft(owner, record.id, draft(notes="Second"), version=record.version)
    assert get_invoice(owner, record.id) == first
    second = update_draft(owner, record.id, draft(notes="Second"), version=refusal.value.version)
    assert (second.invoice.content.notes, second.internal_notes) == ("Second", "Kept")


def test_dates_stay_when_a_draft_is_reopened_and_saved_in_chicago(owner, clock):
    update_business(owner, timezone="America/Chicago")
    clock.now = datetime(2026, 3, 8, 3, tzinfo=UTC)
    content = draft(invoice_date=date(2026, 3, 1), service_date=date(2026, 2, 28), terms=Terms.on(date(2026, 4, 1)))
    invoice_id = create_draft(owner, content).id
    for _ in range(3):
        reopened = get_invoice(owner, invoice_id)
        update_draft(owner, invoice_id, reopened.invoice.content, version=reopened.version)
        clock.advance(hours=13)
    assert get_invoice(owner, invoice_id).invoice.content == content


def test_drafts_follow_the_accounts_rounding_rule_and_issued_invoices_keep_theirs(owner):
    waiting, sent = create_draft(owner, TIE), issued(owner, TIE)
    update_business(owner, country="CA")
    assert work_out(owner, TIE).invoice.totals.total == 16097
    assert get_invoice(owner, waiting.id).standing.total == 16097
    assert get_invoice(owner, sent.id).standing.total == 16096
    update_business(owner, rounding=Rounding.HALF_EVEN)
    assert get_invoice(owner, waiting.id).standing.total == 16096


def test_drafts_follow_the_standard_texts_unless_they_have_their_own(owner):
    records = create_draft(owner, draft()), create_draft(owner, draft(footer="Own"))
    update_business(owner, footer="Standard")
    assert [get_invoice(owner, each.id).invoice.content.footer for each in records] == ["Standard", "Own"]


def test_a_duplicate_drops_the_dates_and_the_deposit(owner):
    dates = {"invoice_date": date(2026, 1, 5), "service_date": date(2026, 1, 2), "terms": Terms.on(date(2026, 2, 1))}
    original = issued(owner, draft(bill(deposit=500), **dates))
    copy = duplicate(owner, original.id)
    assert (copy.invoice.content, copy.client_id, copy.status) == (draft(), original.client_id, Status.DRAFT)


def test_a_duplicate_of_a_draft_keeps_the_client_details_typed_on_it(owner):
    client = issued(owner).invoice.content.client
    original = create_draft(owner, draft(client=replace(client, address="Branch office")))
    assert duplicate(owner, original.id).invoice.content.client.address == "Branch office"


def test_a_deleted_draft_is_gone(owner):
    record = create_draft(owner, draft())
    delete_draft(owner, record.id)
    with pytest.raises(NotFound):
        get_invoice(owner, record.id)
