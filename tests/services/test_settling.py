from dataclasses import replace
from decimal import Decimal

import pytest
from sqlalchemy import text
from sqlalchemy.exc import IntegrityError

from app.domain.errors import InvalidInput
from app.domain.plans import Plan
from app.domain.status import Status
from app.services import ledger
from app.services.accounts import set_plan
from app.services.client_credit import apply_credit, credit_of, refund_credit
from app.services.drafting import create_draft, update_draft
from app.services.errors import Conflict, QuotaReached
from app.services.issuing import issue
from app.services.listing import Sum, dashboard
from app.services.payments import Method, list_payments, record_payment, reverse_payment
from app.services.records import find, get_invoice
from app.services.timeline import timeline
from app.services.voiding import Destination, void, void_and_redraft
from app.services.writing_off import take_back, write_off
from app.store import holdings
from app.store.tables.corrections import CreditNoteRow
from tests.services.steps import everything_of, issued
from tests.support.builders import bill, draft


def pay(owner, record, amount):
    return record_payment(owner, record.id, Decimal(amount)).payment


def by_stripe(owner, record, amount, method=Method.STRIPE):
    with owner.writing() as books:
        ledger.book(books, find(books, record.id), amount, books.today, method)


def figures(owner, record):
    standing = get_invoice(owner, record.id).standing
    return standing.paid, standing.written_off, standing.balance


@pytest.mark.both_databases
def test_credit_is_applied_refunded_and_undone_without_making_new_money(owner):
    first, second, third = issued(owner), issued(owner), issued(owner)
    payment = pay(owner, first, 130)
    pay(owner, second, 190)
    assert credit_of(owner, first.client_id).sums == [Sum("USD", 12000, 2)]
    for stranger in (draft(client="Birch"), draft(bill(currency="EUR"))):
        with pytest.raises(Conflict, match="has no credit"):
            apply_credit(owner, issued(owner, stranger).id)
    assert apply_credit(owner, third.id).status is Status.PAID
    assert dashboard(owner).paid_this_month == [Sum("USD", 32000, 2)]
    refund_credit(owner, second.id)
    assert (credit_of(owner, first.client_id).sums, dashboard(owner).paid_this_month) == ([], [Sum("USD", 30000, 2)])

    with pytest.raises(Conflict, match=r"\$30.00 of the money on INV-0001"):
        reverse_payment(owner, first.id, payment.id)
    reverse_payment(owner, third.id, list_payments(owner, third.id)[0].id)
    reverse_payment(owner, second.id, list_payments(owner, second.id)[-1].id)
    assert [figures(owner, each)[0] for each in (first, second, third)] == [13000, 12000, 7000]
    reverse_payment(owner, first.id, payment.id)
    assert dashboard(owner).paid_this_month == [Sum("USD", 19000, 1)]
    for method in (Method.CLIENT_CREDIT, Method.REFUND):
        with pytest.raises(InvalidInput, match="not entered as a payment"):
            record_payment(owner, first.id, Decimal(1), method=method)


def test_a_write_off_is_always_what_is_unpaid(owner):
    record = issued(owner)
    assert write_off(owner, record.id, "Gone").status is Status.WRITTEN_OFF
    late = record_payment(owner, record.id, Decimal(30), most_excess=0).payment
    assert figures(owner, record) == (3000, 7000, 0)
    reverse_payment(owner, record.id, late.id)
    assert figures(owner, record) == (0, 10000, 0)
    take_back(owner, record.id)
    assert figures(owner, record) == (0, 0, 10000)
    write_off(owner, record.id, "Gone")
    pay(owner, record, 110)
    assert figures(owner, record) == (11000, 0, -1000)
    with pytest.raises(Conflict, match="nothing to write off"):
        write_off(owner, record.id, "Gone")
    other = write_off(owner, issued(owner).id, "Gone")
    assert void(owner, other.id, "Never ordered").standing.written_off == 0


@pytest.mark.parametrize(("deposit", "left", "collected"), [(2500, 0, 2500), (1000, 1500, 2500), (4000, 0, 4000)])
def test_a_deposit_is_neither_lost_nor_doubled_by_a_redraft(owner, deposit, left, collected):
    old = issued(owner, draft(bill(deposit=2500)))
    with pytest.raises(Conflict, match="Say where that money goes"):
        void_and_redraft(owner, old.id, "Wrong")
    new = void_and_redraft(owner, old.id, "Wrong", payments=Destination.REDRAFT)
    assert (new.standing.balance, void_and_redraft(owner, old.id, "Wrong").id) == (7500, new.id)
    content = new.invoice.content
    update_draft(owner, new.id, replace(content, bill=replace(content.bill, deposit=deposit)), version=new.version)
    assert (issue(owner, new.id).standing.paid, figures(owner, old)[0]) == (deposit, left)
    assert dashboard(owner).paid_this_month[0].amount == collected


def test_a_redraft_is_refused_whole_when_its_money_or_the_quota_is_gone(owner):
    set_plan(owner, Plan.FREE)
    old = issued(owner, draft(bill(deposit=2500)))
    new = void_and_redraft(owner, old.id, "Wrong", payments=Destination.REDRAFT)
    refund_credit(owner, old.id, Decimal(5))
    last = [issued(owner) for _ in range(3)][-1]
    before = everything_of(owner)
    with pytest.raises(InvalidInput, match=r"holds only \$20.00"):
        issue(owner, new.id)
    with pytest.raises(QuotaReached):
        void_and_redraft(owner, last.id, "Wrong")
    assert everything_of(owner) == before


def test_card_money_is_refunded_in_stripe_and_the_debt_follows_it(owner):
    old = issued(owner)
    by_stripe(owner, old, 10000)
    with pytest.raises(Conflict, match="Refund it there"):
        void(owner, old.id, "Wrong", payments=Destination.REFUNDED)
    new = issue(owner, void_and_redraft(owner, old.id, "Wrong", payments=Destination.REDRAFT).id)
    by_stripe(owner, old, -4000, Method.STRIPE_DISPUTE)
    assert (figures(owner, old), figures(owner, new)) == ((0, 0, 0), (6000, 0, 4000))


def test_the_timeline_folds_edits_and_reads_unknown_actions(owner):
    record = create_draft(owner, draft())
    for version in (1, 2, 3):
        update_draft(owner, record.id, draft(), version=version)
    pay(owner, issue(owner, record.id), 40)
    void(owner, record.id, "Twice {billed}", payments=Destination.REFUNDED)
    with replace(owner, user_id=None).writing() as books:
        books.audit(record.id, "parcel.sent_by_post")
    events = timeline(owner, record.id)
    assert [each.text for each in events] == [
        *("Created", "Edited 3 times", "Issued as INV-0001", "Paid $40.00"),
        *("Voided, with its payments refunded", "$40.00 refunded", "Parcel sent by post"),
    ]
    assert (events[0].who, events[4].note, events[-1].who) == (owner.email, "Twice {billed}", "InvoiceForge")


@pytest.mark.both_databases
def test_the_database_guards_history_until_the_account_goes(owner):
    record = issued(owner, draft(bill(deposit=100)))
    write_off(owner, record.id, "Gone")
    with owner.writing() as books:
        whose = {"account_id": owner.account_id, "invoice_id": record.id, "created_at": books.now}
        what = {"number": "CN-1", "sequence": 1, "credited_on": books.today, "currency": "USD", "total": 900}
        rest = {"reason": "goodwill", "note": "", "issued": record.invoice, "sha256": "", "pdf": b""}
        books.session.add(CreditNoteRow(**whose | what | rest))
        ledger.restate(books, find(books, record.id))
    assert figures(owner, record) == (100, 9000, 0)
    with pytest.raises(Conflict, match="Credit the rest"):
        void(owner, record.id, "Wrong", payments=Destination.CREDIT)

    history = ("audit_entries", "payments", "credit_notes", "write_offs", "issued_pdfs")
    changes = ("issued = '{}'", "number = NULL", "total = 1", "due_date = '2030-01-01'", "invoice_date = NULL")
    for statement in (
        *(f"UPDATE {table} SET account_id = account_id" for table in history),
        *(f"DELETE FROM {table}" for table in (*history, "invoices")),
        *(f"UPDATE invoices SET {change}" for change in changes),
    ):
        with pytest.raises(IntegrityError, match="is history"), owner.writing() as books:
            books.session.execute(text(f"{statement} WHERE account_id = :id"), {"id": owner.account_id})
    with owner.writing() as books:
        holdings.erase(books.session, owner.account_id)
        for table in (*history, "invoices"):
            query = text(f"SELECT count(*) FROM {table} WHERE account_id = :id")
            assert books.session.scalar(query, {"id": owner.account_id}) == 0
