import hashlib
from dataclasses import replace
from datetime import UTC, date, datetime

import pytest

from app.domain.errors import InvalidInput
from app.domain.party import Party
from app.domain.status import Status
from app.domain.terms import Terms
from app.services.business import update_business
from app.services.clients import update_client
from app.services.drafting import create_draft, delete_draft, update_draft
from app.services.errors import AlreadyIssued, EditedElsewhere, NotYetIssued
from app.services.issuing import gaps_in, issue
from app.services.payments import mark_paid
from app.services.printing import current_pdf, pdf_as_issued
from app.services.records import get_invoice
from app.store import invoices
from tests.services.steps import everything_of, issued
from tests.support.builders import draft

pytestmark = pytest.mark.both_databases


def test_an_issued_invoice_cannot_be_reissued_edited_or_deleted(owner, clock):
    record = issued(owner)
    assert (record.invoice.number, record.status) == ("INV-0001", Status.SENT)
    before = everything_of(owner)
    clock.advance(days=1)
    assert issue(owner, record.id, version=1) == record
    with pytest.raises(AlreadyIssued):
        update_draft(owner, record.id, draft(notes="Late"), version=record.version)
    with pytest.raises(AlreadyIssued):
        delete_draft(owner, record.id)
    assert everything_of(owner) == before


def test_issuing_needs_a_clients_name(owner):
    with pytest.raises(InvalidInput) as refusal:
        issued(owner, draft(client=" "))
    assert refusal.value.field == "client.name"


def test_a_draft_that_changed_since_it_was_seen_is_not_issued(owner):
    seen = create_draft(owner, draft())
    update_draft(owner, seen.id, draft(client="Globex"), version=seen.version)
    with pytest.raises(EditedElsewhere):
        issue(owner, seen.id, version=seen.version)


def test_gaps_warn_and_do_not_block(owner):
    record = create_draft(owner, draft(client="Acme \U00013000", terms=Terms.on(date(2026, 3, 1))))
    assert [gap.field for gap in gaps_in(record)] == ["seller.name", "seller.address", "due", "glyphs"]
    assert issue(owner, record.id).status is Status.OVERDUE
    update_business(owner, name="Studio", address="1 Main St")
    assert gaps_in(create_draft(owner, draft())) == []


def test_a_term_counts_from_the_day_of_issue_and_a_given_date_stays(owner, clock):
    drafts = [create_draft(owner, draft(terms=terms)) for terms in (Terms(45), Terms.on(date(2026, 4, 1)))]
    clock.advance(days=10)
    assert [issue(owner, each.id).invoice.due_date for each in drafts] == [date(2026, 4, 26), date(2026, 4, 1)]


def test_dates_and_lateness_follow_the_accounts_time_zone(owner, clock):
    update_business(owner, timezone="America/Chicago")
    clock.now = datetime(2026, 3, 3, 5, 59, tzinfo=UTC)
    record = issued(owner, draft(terms=Terms(0)))
    assert (record.invoice.invoice_date, record.status) == (date(2026, 3, 2), Status.SENT)
    clock.advance(minutes=1)
    assert get_invoice(owner, record.id).status is Status.OVERDUE


def test_an_issued_invoice_keeps_the_clients_old_address(owner):
    sent = issued(owner, draft(client=Party("Acme", address="1 Old Road")))
    waiting = create_draft(owner, draft())
    update_client(owner, sent.client_id, address="2 New Street")
    assert get_invoice(owner, sent.id).invoice.content.client.address == "1 Old Road"
    assert get_invoice(owner, waiting.id).invoice.content.client.address == "2 New Street"


def test_no_later_setting_changes_an_issued_invoice_or_its_pdf(owner, clock):
    record = issued(owner)
    pdf = current_pdf(owner, record.id)
    clock.advance(days=3)
    update_business(owner, name="New", country="DE", currency="EUR", footer="New", iban="DE89370400440532013000")
    assert get_invoice(owner, record.id) == record
    assert current_pdf(owner, record.id) == pdf == pdf_as_issued(owner, record.id)


def test_the_pdf_as_issued_is_kept_with_its_hash(owner):
    record = issued(owner, draft(client="Acme Corp"))
    original = current_pdf(owner, record.id)
    mark_paid(owner, record.id)
    assert pdf_as_issued(owner, record.id) == original != current_pdf(owner, record.id)
    assert original.filename == "INV-0001-acme-corp.pdf"
    with owner.reading() as books:
        kept = invoices.issued_pdf(books.session, owner.account_id, record.id)
        assert kept.sha256 == hashlib.sha256(original.content).hexdigest()


def test_printing_a_draft_does_not_issue_it(owner):
    record = create_draft(owner, draft())
    current_pdf(owner, record.id)
    with pytest.raises(NotYetIssued):
        pdf_as_issued(owner, record.id)


def test_a_pdf_carries_its_link_unless_the_server_is_on_loopback(owner, runtime):
    record = issued(owner)
    on_laptop = replace(runtime, settings=runtime.settings.model_copy(update={"base_url": "http://127.0.0.1:8000"}))
    token = record.public_url.split("/")[-2].encode()
    assert token in current_pdf(owner, record.id).content
    assert token not in current_pdf(replace(owner, runtime=on_laptop), record.id).content
