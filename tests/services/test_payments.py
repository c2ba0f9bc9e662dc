from datetime import date
from decimal import Decimal

import pytest

from app.domain.errors import InvalidInput
from app.domain.status import Status
from app.services.drafting import create_draft
from app.services.errors import Conflict, NotFound, NotYetIssued
from app.services.issuing import issue
from app.services.listing import Sum, dashboard
from app.services.payments import (
    Method,
    MoreThanDue,
    Payment,
    book,
    list_payments,
    mark_paid,
    record_payment,
    reverse_payment,
)
from app.services.printing import current_pdf
from app.services.records import find
from app.services.voiding import void
from tests.services.steps import everything_of, issued
from tests.support.builders import bill, draft, line, tax
from tests.support.pdf import pdf_text

pytestmark = pytest.mark.both_databases


def test_screen_list_pdf_and_payment_agree(owner):
    record = issued(owner, draft(bill(line("138.66"), taxes=(tax("19"),))))
    board = dashboard(owner)
    assert {record.invoice.totals.total, board.recent[0].total, board.outstanding[0].amount} == {16501}
    assert "$165.01" in pdf_text(current_pdf(owner, record.id).content)
    paid = mark_paid(owner, record.id)
    assert (paid.standing.paid, paid.standing.balance, paid.status) == (16501, 0, Status.PAID)
    assert dashboard(owner).paid_this_month == [Sum("USD", 16501, 1)]


@pytest.mark.parametrize(("deposit", "status"), [(2500, Status.PARTIAL), (10000, Status.PAID)])
def test_a_deposit_becomes_a_payment_at_issue_and_counts_once(owner, deposit, status):
    record = create_draft(owner, draft(bill(deposit=deposit)))
    assert list_payments(owner, record.id) == []
    record = issue(owner, record.id)
    assert (record.status, record.standing.balance) == (status, 10000 - deposit)
    assert [(each.amount, each.method) for each in list_payments(owner, record.id)] == [(deposit, Method.DEPOSIT)]
    mark_paid(owner, record.id)
    assert sum(each.amount for each in list_payments(owner, record.id)) == 10000


def test_a_mistaken_payment_is_reversed_once_and_never_erased(owner, clock):
    record = issued(owner)
    mark_paid(owner, record.id)
    (payment,) = list_payments(owner, record.id)
    clock.advance(days=30)
    for _ in range(2):
        record = reverse_payment(owner, record.id, payment.id)
    assert (record.status, record.standing.balance) == (Status.SENT, 10000)
    assert [each.reversed for each in list_payments(owner, record.id)] == [True]
    assert [(row.amount, row.paid_on) for row in everything_of(owner)["payments"]] == [
        (10000, date(2026, 3, 2)),
        (-10000, date(2026, 3, 2)),
    ]
    assert mark_paid(owner, record.id).standing.paid == 10000


def test_a_payment_is_reversed_only_on_its_own_invoice(owner):
    paid, other = mark_paid(owner, issued(owner).id), issued(owner)
    with pytest.raises(NotFound):
        reverse_payment(owner, other.id, list_payments(owner, paid.id)[0].id)


def test_a_draft_cannot_be_paid(owner):
    with pytest.raises(NotYetIssued):
        mark_paid(owner, create_draft(owner, draft()).id)


def test_a_payment_cannot_be_dated_in_the_future(owner):
    with pytest.raises(InvalidInput, match="future"):
        mark_paid(owner, issued(owner).id, date(2026, 3, 3))


def test_part_payments_add_up_and_an_excess_is_never_a_negative_amount_due(owner):
    record = issued(owner)
    first = record_payment(owner, record.id, Decimal("40.5"), date(2026, 3, 1), Method.CASH, " At the door ")
    assert (first.record.status, first.record.standing.amount_due) == (Status.PARTIAL, 5950)
    assert list_payments(owner, record.id) == [
        Payment(first.payment.id, 4050, date(2026, 3, 1), Method.CASH, False, "At the door")
    ]
    with pytest.raises(MoreThanDue, match=r"\$80.00 is more than the \$59.50") as doubt:
        record_payment(owner, record.id, Decimal(80), most_excess=2049)
    record_payment(owner, record.id, Decimal(80), most_excess=doubt.value.excess)
    (entry,) = dashboard(owner).recent
    assert (entry.status, entry.balance, entry.overpaid) == (Status.PAID, 0, 2050)
    printed = pdf_text(current_pdf(owner, record.id).content)
    assert "Total $100.00\nPaid -$120.50\nOverpaid $20.50\nBalance due $0.00" in printed.replace("−", "-")
    assert printed.count("$20.50") == 1


def test_a_wrong_payment_names_its_field_and_changes_nothing(owner):
    record = issued(owner)
    before = everything_of(owner)
    wrong = [
        *({"amount": Decimal(figure)} for figure in ("0", "-5", "1.005", "NaN", "1e15")),
        {"paid_on": date(2026, 3, 3)},
        *({"method": method} for method in Method if method.is_stripes),
        *({"note": note} for note in ("x" * 501, "\0")),
    ]
    for given in wrong:
        with pytest.raises(InvalidInput) as refusal:
            record_payment(owner, record.id, **{"amount": Decimal(5)} | given)
        assert [refusal.value.field] == list(given)
    assert everything_of(owner) == before


def test_stripe_s_money_and_a_void_invoice_are_not_changed_by_hand(owner):
    record = void(owner, issued(owner, draft(payment_instructions="By bank")).id, "Sent twice")
    with owner.writing() as books:
        late = book(books, find(books, record.id), 10000, books.today, Method.STRIPE)
    for refused in (
        lambda: record_payment(owner, record.id, Decimal(5)),
        lambda: mark_paid(owner, record.id),
        lambda: reverse_payment(owner, record.id, late.id),
    ):
        with pytest.raises(Conflict):
            refused()
    printed = pdf_text(current_pdf(owner, record.id).content)
    assert "VOID" in printed
    assert "Overpaid $100.00\nBalance due (void) $0.00" in printed
    assert "By bank" not in printed
