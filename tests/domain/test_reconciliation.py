import random
from datetime import date

import pytest

from app.domain.reconciliation import Allocation, Incoming, Matcher, Receivable, payer_key

DENTAL, RENTAL, MUELLER = "Harbor Dental Ltd", "Harbor Rental Ltd", "Müller Gebäudetechnik GmbH"


def invoice(number, client, total, balance=None, currency="USD", day=1):
    balance = total if balance is None else balance
    return Receivable(number, number, client, client, currency, total, balance, date(2026, 3, day))


INVOICES = [
    invoice("INV-0001", RENTAL, 7700),
    invoice("INV-0011", DENTAL, 120000, balance=0),
    invoice("INV-0012", DENTAL, 120000),
    invoice("INV-0013", DENTAL, 45000),
    invoice("INV-0014", DENTAL, 31000),
    invoice("INV-0120", RENTAL, 120000),
    invoice("INV-0121", RENTAL, 120000),
    invoice("INV-0130", "Jane Smith", 101240),
    invoice("INV-0140", "Square Peg Design", 9900, day=25),
    invoice("INV-0150", "Công ty TNHH Sao Mai", 5_000_400, currency="VND"),
    invoice("HE-2026-00077", MUELLER, 88000),
    invoice("HE-2025-00077", MUELLER, 66000),
]


def verdict(reference, payer, amount, currency="USD", matcher=None):
    matcher = matcher or Matcher(INVOICES, {payer_key("HD Holdings"): DENTAL})
    return matcher.match(Incoming(date(2026, 3, 20), amount, currency, reference, payer))


def booked(*row):
    certain = verdict(*row).certain
    return certain and [(one.invoice_id, one.amount, one.fee) for one in certain.allocations]


@pytest.mark.parametrize(
    "reference",
    """INV 12|inv0012|Invoice no. 12|Rechnung 12|PAYMENTINV0012THANKS|INV-00 12|IN V-0012|INV-0012 13.03.2026
    |order 13 INV-0012|#INV/12|INV-0012 450.00""".split("|"),
)
def test_a_mangled_number_is_read(reference):
    for payer, amount in [("HARBOR DENTAL", 120000), ("HARBOR DENTAL", 50000)]:
        assert booked(reference, payer, amount) == [("INV-0012", amount, 0)]


@pytest.mark.parametrize(
    ("reference", "payer", "amount", "number"),
    [
        ("INV-0012", "A Third Party", 120000, "INV-0012"),
        ("INV-001", DENTAL, 45000, "INV-0013"),
        ("121", RENTAL, 120000, "INV-0121"),
        ("he202600077", "", 88000, "HE-2026-00077"),
        ("HE 2026 77", MUELLER, 40000, "HE-2026-00077"),
        ("Rechnung 77", MUELLER, 66000, "HE-2025-00077"),
        ("HE-2026-000", MUELLER, 88000, "HE-2026-00077"),
        ("", "MUELLER GEBAEUDETE", 88000, "HE-2026-00077"),
        ("", "SMITH, JANE", 101240, "INV-0130"),
        ("inv 130", "J SMITH", 30000, "INV-0130"),
        ("order 14, 12.03.2026", "HD HOLDINGS LTD", 45000, "INV-0013"),
        ("TRANSFER FROM HARBOR DENTAL LTD", "", 45000, "INV-0013"),
        ("INV-0012 part payment", DENTAL, 118000, "INV-0012"),
    ],
)
def test_one_invoice_is_certain(reference, payer, amount, number):
    assert booked(reference, payer, amount) == [(number, amount, 0)]


@pytest.mark.parametrize(
    "reference", ["INV-12, 13 & 14", "INV-0012 to INV-0014", "inv 12-14", "INV0012INV0013INV0014", ""]
)
def test_one_transfer_pays_several(reference):
    assert booked(reference, DENTAL, 196000) == [
        ("INV-0012", 120000, 0),
        ("INV-0013", 45000, 0),
        ("INV-0014", 31000, 0),
    ]


@pytest.mark.parametrize(
    "row",
    [
        ("", "A Stranger", 45000),
        ("", RENTAL, 120000),
        ("", "Harbor Mental Ltd", 45000),
        ("", "Harbor Dental Supplies", 45000),
        ("", "Harbor Dental GmbH", 45000),
        ("INV-0012", RENTAL, 120000),
        ("INV-0012", "A Stranger", 5000),
        ("Invoice 13", "A Stranger", 45000),
        ("INV-0011", DENTAL, 120000),
        ("INV-0012", DENTAL, 45000),
        ("INV-0012", DENTAL, 130000),
        ("INV-0012", DENTAL, 120000, "EUR"),
        ("INV-012", RENTAL, 120000),
        ("INV-9981", DENTAL, 45000),
        ("ZX-0013", DENTAL, 45000),
        ("INV-0130", "Jane Smith", 100000),
        ("INV-0140", "Square Peg Design", 9900),
        ("refund", DENTAL, 45000),
        ("INV-0150", "SAO MAI", 5_001_401, "VND"),
    ],
)
def test_doubt_goes_to_the_queue_with_a_suggestion(row):
    found = verdict(*row)
    assert (found.certain, found.payout, bool(found.suggestions)) == (None, False, True)


def test_a_small_shortfall_is_forgiven():
    assert booked("INV-0012", DENTAL, 117500) == [("INV-0012", 117500, 2500)]
    assert booked("", "SAO MAI", 5_000_000, "VND") == [("INV-0150", 5_000_000, 400)]
    assert booked("", "SAO MAI", 5_001_000, "VND") == [("INV-0150", 5_001_000, 0)]


def test_a_card_payout_is_no_payment():
    for reference, payer in [("INV-0012", "Stripe Payments UK Ltd"), ("ORIG CO NAME:STRIPE ID:18", ""), ("", "SumUp")]:
        found = verdict(reference, payer, 120000)
        assert (found.payout, found.certain, found.suggestions) == (True, None, ())


def test_booking_lowers_the_balance_for_later_rows():
    matcher = Matcher(INVOICES, {})
    matcher.book([Allocation("INV-0012", 70000)])
    rest = verdict("", DENTAL, 50000, matcher=matcher).certain.allocations
    assert rest == (Allocation("INV-0012", 50000),)
    matcher.book(rest)
    again = verdict("INV-0012", DENTAL, 50000, matcher=matcher)
    assert again.certain is None
    assert "already settled" in again.suggestions[0].reason


def test_no_reference_makes_or_loses_money():
    chance, matcher = random.Random(5), Matcher(INVOICES, {})
    owed = {one.id: one.balance for one in INVOICES}
    pieces = ["INV-", "0012", "13", "0", "-", " ", ", ", "HE", "2026", "77", " to ", "fee ", "٣", "²", "0120", "."]
    certain = 0
    for _ in range(2000):
        reference = "".join(chance.choices(pieces, k=chance.randrange(8)))
        payer = chance.choice([DENTAL, RENTAL, MUELLER, "", "-", "J", "The"])
        amount = chance.choice([1, 45000, 117500, 120000, 165000, 88000, 500000])
        found = verdict(reference, payer, amount, matcher=matcher)
        for match in filter(None, [found.certain, *found.suggestions]):
            assert all(one.amount > 0 and one.amount + one.fee <= owed[one.invoice_id] for one in match.allocations)
            spent = sum(one.amount for one in match.allocations)
            assert spent == amount if found.certain else spent <= amount
        certain += bool(found.certain)
    assert certain > 100
