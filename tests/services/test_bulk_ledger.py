from collections import Counter
from datetime import date
from decimal import Decimal

import pytest

from app.services import bulk_ledger, ledger, payments
from app.services.bulk_ledger import Receipt
from app.services.ledger import Method
from app.services.records import find
from app.services.reminders.drafting import draft_now
from app.services.writing_off import write_off
from tests.services.steps import everything_of
from tests.support.cards import Sale, work
from tests.support.stripe.builders import connected

DAY = date(2026, 3, 2)


class Rehearsed(Exception):
    pass


@pytest.fixture(params=["https://invoices.example.com", "http://127.0.0.1:8000"], ids=["hosted", "laptop"])
def overrides(request, stripe_fake):
    return stripe_fake.settings | {"base_url": request.param}


def effects_of(owner, booking):
    """Every row afterwards, less the ids that were made up on the way. It is all rolled back."""
    with pytest.raises(Rehearsed) as ending, owner.writing() as books:  # noqa: PT012
        booking(books)
        raise Rehearsed(everything_of(owner))
    tables = {name: rows for name, rows in ending.value.args[0].items() if isinstance(rows, list)}
    return {name: Counter(repr(row._asdict() | {"id": None}) for row in rows) for name, rows in tables.items()}


@pytest.mark.both_databases
def test_booking_in_bulk_has_the_effects_of_booking_one_by_one(owner, runtime, stripe_fake):
    connected(owner, stripe_fake)
    at_checkout = Sale(owner, stripe_fake)
    if runtime.settings.is_public:
        at_checkout.press_pay()
    else:
        work(runtime)
    plain, part_paid, overpaid, chased, lost = (Sale(owner, stripe_fake).id for _ in range(5))
    payments.record_payment(owner, overpaid, Decimal(30))
    draft_now(owner, chased)
    write_off(owner, lost, "Gone away")
    amounts = [
        (plain, 60),
        (at_checkout.id, 10),
        (part_paid, 5),
        (overpaid, 90),
        (chased, 100),
        (lost, 40),
        (plain, 40),
    ]
    receipts = [Receipt(invoice_id, amount * 100, DAY, f"Note {amount}") for invoice_id, amount in amounts]

    def one_by_one(books):
        for each in receipts:
            ledger.book(books, find(books, each.invoice_id), each.amount, DAY, Method.BANK_TRANSFER, note=each.note)

    def in_bulk(books):
        loaded = find(books, plain)
        ids = bulk_ledger.book_all(books, receipts, Method.BANK_TRANSFER)
        assert loaded.balance == 0
        booked = [payments.get_payment(owner, each.invoice_id, key) for each, key in zip(receipts, ids, strict=True)]
        assert [each.amount for each in booked] == [each.amount for each in receipts]

    before, expected = effects_of(owner, lambda books: None), effects_of(owner, one_by_one)
    assert all(before[name] != expected[name] for name in ("checkouts", "reminders", "write_offs", "invoices"))
    assert effects_of(owner, in_bulk) == expected
