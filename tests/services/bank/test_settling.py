from decimal import Decimal

import pytest

from app.domain.errors import InvalidInput
from app.services import payments
from app.services.bank import importing, settling, transfers
from app.services.bank.counts import queued_count
from app.services.bank.importing import import_statement
from app.services.bank.splitting import Part
from app.services.bank.transfers import State, get_transfer, list_transfers
from app.services.errors import Conflict, NotFound
from app.services.records import get_invoice
from tests.services.steps import everything_of
from tests.support.statements import invoice, statement


def queued(owner, row):
    assert import_statement(owner, statement(row)).queued == 1
    return list_transfers(owner).items[0]


def balances(owner, *records):
    return [get_invoice(owner, each.id).standing.balance for each in records]


@pytest.mark.both_databases
def test_a_split_follows_a_reversal_of_one_part_and_an_undo_of_all(owner):
    first, second = invoice(owner), invoice(owner, "80")
    transfer = queued(owner, "150.00,Holding,Thanks")
    assert settling.confirm(owner, transfer.id, [Part("inv-0001"), Part(second.id)]).state is State.MATCHED
    assert balances(owner, first, second) == [0, 3000]
    with pytest.raises(Conflict):
        settling.confirm(owner, transfer.id, [Part(second.id)])

    payments.reverse_payment(owner, second.id, payments.list_payments(owner, second.id)[0].id)
    transfer = get_transfer(owner, transfer.id)
    assert (transfer.state, transfer.left) == (State.QUEUED, 5000)
    assert settling.undo(owner, transfer.id).left == 15000
    assert balances(owner, first, second) == [10000, 8000]
    with owner.reading() as books:
        assert queued_count(books) == 1


def test_an_undone_match_is_not_made_again(owner):
    record, content = invoice(owner), statement("100.00,Acme,INV-0001")
    import_statement(owner, content)
    transfer = settling.undo(owner, list_transfers(owner, State.MATCHED).items[0].id)
    assert transfer.suggestions[0].shares[0].number == "INV-0001"
    assert import_statement(owner, content).matched == 0
    assert balances(owner, record) == [10000]


def test_a_confirmed_payer_is_remembered_until_that_is_undone(owner):
    for amount in ("100", "230", "340"):
        invoice(owner, amount)
    transfer = queued(owner, "100.00,Jo Bloggs,")
    settling.confirm(owner, transfer.id, [Part("INV-0001")])
    assert import_statement(owner, statement("230.00,JO BLOGGS,")).matched == 1
    settling.undo(owner, transfer.id)
    assert import_statement(owner, statement("340.00,JO BLOGGS,")).matched == 0


def test_an_excess_stays_in_the_queue_unless_it_is_allowed_as_an_overpayment(owner):
    record, transfer = invoice(owner), queued(owner, "130.00,Jo,")
    assert settling.confirm(owner, transfer.id, [Part(record.id)], left=13000).left == 3000
    with pytest.raises(Conflict):
        settling.confirm(owner, transfer.id, [Part(record.id)], most_excess=None, left=13000)
    assert settling.confirm(owner, transfer.id, [Part(record.id)], most_excess=None).state is State.MATCHED
    assert get_invoice(owner, record.id).standing.overpaid == 3000


def test_what_cannot_be_booked_is_named_and_changes_nothing(owner, outsider):
    invoice(owner), invoice(owner, currency="EUR"), invoice(owner, "500")
    transfer, theirs = queued(owner, "130.00,Jo,"), invoice(outsider)
    before = everything_of(owner)
    for field, parts in [
        ("0.invoice", []),
        ("0.invoice", [Part(theirs.id)]),
        ("0.invoice", [Part("INV-0002")]),
        ("1.invoice", [Part("INV-0001", Decimal(1)), Part("INV-0001")]),
        ("0.amount", [Part("INV-0001", Decimal(101))]),
        ("0.amount", [Part("INV-0001", Decimal(-1))]),
        ("0.amount", [Part("INV-0001", Decimal("1.001"))]),
        ("1.amount", [Part("INV-0001"), Part("INV-0003", Decimal(31))]),
        ("1.amount", [Part("INV-0003"), Part("INV-0001")]),
        ("0.fee", [Part("INV-0001", Decimal(99), Decimal(2))]),
    ]:
        with pytest.raises(InvalidInput) as refusal:
            settling.confirm(owner, transfer.id, parts)
        assert refusal.value.field == f"parts.{field}"
    assert everything_of(owner) == before


def test_outsiders_find_nothing(owner, outsider):
    transfer, theirs = queued(owner, "100.00,Jo,"), invoice(outsider)
    payment = payments.record_payment(outsider, theirs.id, Decimal(100)).payment
    before = everything_of(owner)
    for attempt in (
        lambda: importing.get_import(outsider, importing.list_imports(owner).items[0].id),
        lambda: transfers.get_transfer(outsider, transfer.id),
        lambda: settling.confirm(outsider, transfer.id, [Part(theirs.id)]),
        lambda: settling.link_payment(outsider, transfer.id, payment.id),
        lambda: settling.link_payment(owner, transfer.id, payment.id),
        lambda: settling.ignore(outsider, transfer.id),
        lambda: settling.undo(outsider, transfer.id),
    ):
        with pytest.raises(NotFound):
            attempt()
    assert everything_of(owner) == before
    assert import_statement(outsider, statement("100.00,Jo,")).imported == 1
