from datetime import date
from decimal import Decimal

import pytest

from app.importers.bank import BankStatement, Transaction
from app.services import payments
from app.services.bank import settling
from app.services.bank.importing import import_statement, store_statement
from app.services.bank.transfers import State, list_transfers
from app.services.payments import Method
from app.services.records import get_invoice
from tests.services.steps import at_once, everything_of
from tests.support.statements import invoice, statement


def counts(result):
    return result.imported, result.duplicates, result.matched, result.queued


def balance(owner, record):
    return get_invoice(owner, record.id).standing.balance


@pytest.mark.both_databases
def test_each_row_goes_where_it_belongs(owner, clock):
    record = invoice(owner)
    clock.advance(days=3)
    rows = [
        "100.00,Acme,INV-0001",
        "7.00,Aunt May,Gift",
        "-20.00,Shop,INV-0001",
        "97.10,Stripe,STRIPE PAYOUT",
        "lots,X,Y",
    ]
    result = import_statement(owner, statement(*rows, "2026-04-01,5.00,Acme,Early"))

    assert (*counts(result), result.payouts, result.debits, len(result.unreadable)) == (5, 0, 1, 2, 1, 1, 1)
    [payment] = payments.list_payments(owner, record.id)
    assert (payment.amount, payment.paid_on, payment.method) == (10000, date(2026, 3, 2), Method.BANK_TRANSFER)
    [matched] = list_transfers(owner, State.MATCHED).items
    assert matched.reason
    assert [share.number for share in matched.shares] == ["INV-0001"]
    assert not everything_of(owner)["mails"]


def test_a_statement_counts_once_however_it_is_saved_and_identical_payments_count_each(owner):
    record = invoice(owner, "500", "Müller")
    half, other = "100.00,Müller,INV-0001", "9.00,Zoë,Lunch"
    assert counts(import_statement(owner, statement(half, half, other))) == (3, 0, 2, 1)
    for again in (
        statement(other, half, half, encoding="utf-16"),
        statement(half, other, half, encoding="cp1252"),
        statement(half.upper(), half, "9,Zoë , Lunch"),
    ):
        assert counts(import_statement(owner, again)) == (0, 3, 0, 0)
    assert counts(import_statement(owner, statement(half, half, half))) == (1, 2, 1, 0)
    assert balance(owner, record) == 20000


def test_the_same_money_in_other_words_is_asked_about(owner):
    record = invoice(owner, "500")
    import_statement(owner, statement("100.00,Acme,INV-0001"))
    assert counts(import_statement(owner, statement("100.00,Acme,Faster payment INV-0001"))) == (1, 0, 0, 1)
    assert "earlier statement" in list_transfers(owner).items[0].reason
    assert balance(owner, record) == 40000


def test_the_banks_own_ids_tell_rows_apart_and_hold_them_together(owner):
    def upload(row):
        return import_statement(owner, statement(row, header="Date,Amount,Payer,Reference,Transaction ID")).imported

    assert [upload(f"5.00,Acme,{rest}") for rest in ("Fee,tx_00001", "Fee,tx_00002", "Reworded,tx_00001")] == [1, 1, 0]


@pytest.mark.both_databases
def test_two_uploads_at_once_book_once(owner):
    record = invoice(owner, "500")
    results = at_once([lambda: import_statement(owner, statement("100.00,Acme,INV-0001"))] * 2)
    assert sorted(map(counts, results)) == [(0, 1, 0, 0), (1, 0, 1, 0)]
    assert balance(owner, record) == 40000


@pytest.mark.parametrize(
    ("recorded", "row"),
    [("100", "100.00,Acme,INV-0001"), ("100", "100.00,Acme,"), ("40", "40.00,Acme,inv 1"), ("100", "97.00,Acme,")],
)
def test_a_transfer_recorded_by_hand_is_not_booked_again(owner, recorded, row):
    first, second = invoice(owner), invoice(owner)
    payment = payments.record_payment(owner, first.id, Decimal(recorded), method=Method.BANK_TRANSFER).payment
    before = balance(owner, first), balance(owner, second)

    assert counts(import_statement(owner, statement(row))) == (1, 0, 0, 1)
    [transfer] = list_transfers(owner).items
    assert [each.id for each in transfer.recorded] == [payment.id]
    assert settling.link_payment(owner, transfer.id, payment.id).state is State.MATCHED
    assert settling.undo(owner, transfer.id).state is State.QUEUED
    assert (balance(owner, first), balance(owner, second)) == before


def test_a_fee_settles_the_invoice_and_stays_in_sight(owner):
    dollars, dong = invoice(owner, "1000"), invoice(owner, "5000500", "Minh", "VND")
    rows = "985.00,Acme,INV-0001,USD", "5000000,Minh,INV-0002,VND"
    import_statement(owner, statement(*rows, header="Date,Amount,Payer,Reference,Currency"))
    for transfer in list_transfers(owner).items:
        [share] = transfer.suggestions[0].shares
        settling.confirm(owner, transfer.id, [settling.Part(share.number, None, Decimal(share.fee) / 100)])

    assert balance(owner, dollars) == balance(owner, dong) == 0
    [payment] = payments.list_payments(owner, dollars.id)
    assert payment.amount == 100000
    assert payment.note.startswith("$985.00 arrived, after $15.00")
    shares = [each.shares[0] for each in list_transfers(owner, State.MATCHED).items]
    assert sorted((each.amount, each.fee) for each in shares) == [(98500, 1500), (5000000, 500)]


def test_the_banks_reversals_are_never_booked_and_never_hidden(owner):
    invoice(owner)
    rows = [Transaction(date(2026, 3, 2), each, "USD", "INV-0001", "Acme", reversal=True) for each in (10000, -4000)]
    result = store_statement(owner, BankStatement(tuple(rows)))
    assert counts(result) == (2, 0, 0, 1)
    assert "took back 40.00 USD" in result.warnings[0]
