"""Sentences against three drafts. Each row states the whole draft that must come out."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from app.domain.bill import Discount
from app.domain.business import Business
from app.domain.party import Party
from app.domain.quantity import Unit
from app.domain.terms import Terms
from app.domain.totals import calculate
from app.reading.amending.reader import read_amendment
from app.reading.proposal import Setting
from tests.support.builders import bill, draft, line, tax

MONDAY = Setting(date(2026, 3, 2))


def hours(count, rate="100", description="Web design", **rest):
    return line(rate, count, description, Unit.HOURS, **rest)


def flat(price, description, **rest):
    return line(price, "1", description, Unit.FLAT, **rest)


DESIGN, QA, HOSTING, PHOTOS = hours(10), hours(4, "80", "QA"), flat("30", "Hosting"), line("20", "5", "Photos")
ONE = draft(bill(DESIGN, taxes=(tax("8.5"),)))
MANY = draft(bill(DESIGN, QA, HOSTING, PHOTOS))
FULL = draft(
    bill(flat("900", "Logo"), currency="EUR", taxes=(tax("19", "VAT"),), discount=Discount(Decimal(10)), deposit=20000),
    po_number="77",
)


def but(start, *lines, **changes):
    own = {name: changes.pop(name) for name in ("terms", "client", "po_number") if name in changes}
    return replace(start, bill=replace(start.bill, lines=lines or start.bill.lines, **changes), **own)


def on(day, month=3):
    return Terms.on(date(2026, month, day))


UNDERSTOOD = [
    (ONE, "make it 12 hours", but(ONE, hours(12))),
    (ONE, "Actually, it was twelve and a half hours, thanks!", but(ONE, hours("12.5"))),
    (ONE, "12h not 10", but(ONE, hours(12))),
    (ONE, "change the hours from 10 to 12", but(ONE, hours(12))),
    (ONE, "change 10 hours to 12", but(ONE, hours(12))),
    (ONE, "make it 2 more hours", but(ONE, hours(12))),
    (ONE, "add 50 minutes", but(ONE, hours("65/6"))),
    (ONE, "add another hour", but(ONE, hours(11))),
    (ONE, "take 2 hours off", but(ONE, hours(8))),
    (ONE, "make it 12 hours at $90", but(ONE, hours(12, "90"))),
    (ONE, "make it 2 days at $600 a day", but(ONE, line("600", "2", "Web design", Unit.DAYS))),
    (ONE, "change the rate to 150", but(ONE, hours(10, "150"))),
    (ONE, "raise the hourly rate from $100 to $112.50", but(ONE, hours(10, "112.5"))),
    (ONE, "charge 120 an hour", but(ONE, hours(10, "120"))),
    (ONE, "I actually worked 11 hours", but(ONE, hours(11))),
    (ONE, "subtract $50", but(ONE, discount=Discount(amount=5000))),
    (ONE, "$95/hr", but(ONE, hours(10, "95"))),
    (ONE, "make it $900 flat", but(ONE, flat("900", "Web design"))),
    (ONE, "add $50 for hosting", but(ONE, DESIGN, flat("50", "Hosting"))),
    (ONE, "add 50 for hosting and backups", but(ONE, DESIGN, flat("50", "Hosting and backups"))),
    (ONE, "add hosting $50 and $20 for a domain", but(ONE, DESIGN, flat("50", "Hosting"), flat("20", "Domain"))),
    (ONE, 'add $200 for "tax advice, 2025"', but(ONE, DESIGN, flat("200", "Tax advice, 2025"))),
    (ONE, "add 4 hours of QA at $80", but(ONE, DESIGN, QA)),
    (ONE, "plus 5 photos at $20 each", but(ONE, DESIGN, PHOTOS)),
    (ONE, "add a 15% rush fee", but(ONE, DESIGN, flat("0", "Rush fee", fee_percent=Decimal(15)))),
    (ONE, "rename it to Homepage redesign", but(ONE, hours(10, description="Homepage redesign"))),
    (ONE, "drop the tax", but(ONE, taxes=())),
    (ONE, "tax exempt", but(ONE, taxes=())),
    (ONE, "change the tax to 10%", but(ONE, taxes=(tax("10"),))),
    (ONE, "tax included", but(ONE, tax_inclusive=True)),
    (ONE, "drop the tax and add 20% VAT", but(ONE, taxes=(tax("20", "VAT"),))),
    (ONE, "give them 10% off", but(ONE, discount=Discount(Decimal(10)))),
    (ONE, "take $50 off", but(ONE, discount=Discount(amount=5000))),
    (ONE, "they already paid $200", but(ONE, deposit=20000)),
    (ONE, "50% deposit paid and make it 20 hours", but(ONE, hours(20), deposit=108500)),
    (ONE, "due Friday", but(ONE, terms=on(6))),
    (ONE, "move the due date to April 15", but(ONE, terms=on(15, 4))),
    (ONE, "due end of the month", but(ONE, terms=on(31))),
    (ONE, "due in 2 weeks", but(ONE, terms=Terms(14))),
    (ONE, "due on receipt", but(ONE, terms=Terms(0))),
    (ONE, "net 45", but(ONE, terms=Terms(45))),
    (ONE, "bill it to Smith and Sons", but(ONE, client=Party("Smith and Sons"))),
    (ONE, "client is Studio 54", but(ONE, client=Party("Studio 54"))),
    (ONE, "PO #4471-B", but(ONE, po_number="4471-B")),
    (ONE, "add PO-2026-001", but(ONE, po_number="PO-2026-001")),
    (ONE, "12 hours, no tax and due Friday", but(ONE, hours(12), taxes=(), terms=on(6))),
    (MANY, "make QA 6 hours", but(MANY, DESIGN, hours(6, "80", "QA"), HOSTING, PHOTOS)),
    (MANY, "add 2 hours to design", but(MANY, hours(12), QA, HOSTING, PHOTOS)),
    (MANY, "make it 6 hours instead of 4", but(MANY, DESIGN, hours(6, "80", "QA"), HOSTING, PHOTOS)),
    (MANY, "change $80 to $85", but(MANY, DESIGN, hours(4, "85", "QA"), HOSTING, PHOTOS)),
    (MANY, "hosting should be $45", but(MANY, DESIGN, QA, flat("45", "Hosting"), PHOTOS)),
    (MANY, "make hosting free", but(MANY, DESIGN, QA, flat("0", "Hosting"), PHOTOS)),
    (MANY, "make it 8 photos", but(MANY, DESIGN, QA, HOSTING, line("20", "8", "Photos"))),
    (MANY, "add 3 photos", but(MANY, DESIGN, QA, HOSTING, line("20", "8", "Photos"))),
    (MANY, "remove the hosting fee", but(MANY, DESIGN, QA, PHOTOS)),
    (MANY, "remove hosting and photos", but(MANY, DESIGN, QA)),
    (MANY, "delete line 1 and line 2", but(MANY, HOSTING, PHOTOS)),
    (MANY, "drop the last line", but(MANY, DESIGN, QA, HOSTING)),
    (MANY, "rename the second line to Testing", but(MANY, DESIGN, hours(4, "80", "Testing"), HOSTING, PHOTOS)),
    (MANY, "prices include 20% VAT", but(MANY, taxes=(tax("20", "VAT"),), tax_inclusive=True)),
    (
        MANY,
        "no tax on hosting, add 8% tax",
        but(MANY, DESIGN, QA, replace(HOSTING, taxes=()), PHOTOS, taxes=(tax("8"),)),
    ),
    (FULL, "make the logo €1.250,50", but(FULL, flat("1250.5", "Logo"))),
    (FULL, "VAT 7%", but(FULL, taxes=(tax("7", "VAT"),))),
    (FULL, "change the discount from 10% to 15%", but(FULL, discount=Discount(Decimal(15)))),
    (FULL, "remove the discount, the deposit and the PO", but(FULL, discount=None, deposit=0, po_number="")),
]

ASKED = [
    (MANY, "make it 12 hours", "QA", but(MANY, DESIGN, hours(12, "80", "QA"), HOSTING, PHOTOS)),
    (MANY, "remove the server", "Hosting", but(MANY, DESIGN, QA, PHOTOS)),
    (MANY, "add VAT", "20", but(MANY, taxes=(tax("20", "VAT"),))),
    (ONE, "make it $500", "Per hour", but(ONE, hours(10, "500"))),
    (ONE, "make it $500", "For all of it", but(ONE, flat("500", "Web design"))),
    (ONE, "make it 12", "12 hours", but(ONE, hours(12))),
    (ONE, "make it 12-14 hours", "14", but(ONE, hours(14))),
    (ONE, "add hosting", "$30", but(ONE, DESIGN, HOSTING)),
    (ONE, "add 4 hours of QA", "80", but(ONE, DESIGN, QA)),
    (ONE, "add QA at $80/hr", "4", but(ONE, DESIGN, QA)),
    (ONE, "add 3 prints for $60", "For all of it", but(ONE, DESIGN, flat("60", "3 Prints"))),
    (ONE, "add $200 for tax advice", "It is only wording", but(ONE, DESIGN, flat("200", "Tax advice"))),
    (ONE, "add 5% GST", "As a further tax", but(ONE, taxes=(tax("8.5"), tax("5", "GST")))),
    (ONE, "add $30 for hosting, no tax", "Only that line", but(ONE, DESIGN, replace(HOSTING, taxes=()))),
    (ONE, "add a 50% deposit", "Yes, it is paid", but(ONE, deposit=54250)),
    (ONE, "discount 10", "10%", but(ONE, discount=Discount(Decimal(10)))),
    (ONE, "due next Friday", "13 March", but(ONE, terms=on(13))),
    (ONE, "add $30 for hosting and 12 hours", "Change to 12 hours", but(ONE, hours(12), HOSTING)),
    (FULL, "make it 1000 euros", "Yes, that is the price", but(FULL, flat("1000", "Logo"))),
    (FULL, "they paid €100", "Another payment", but(FULL, deposit=30000)),
    (FULL, "take €50 off", "Only €50 off", but(FULL, discount=Discount(amount=5000))),
    (FULL, "change the currency to yen", "Same figures, in JPY", but(FULL, currency="JPY", deposit=200)),
]

REFUSED = [
    (ONE, "make it nicer", "did not understand"),
    (ONE, "double it", "did not understand"),
    (ONE, "make it 12 hours and send it", "did not understand “send it”"),
    (ONE, "don't drop the tax", "did not understand"),
    (ONE, "raise the rate by 10%", "change the rate to 150"),
    (ONE, "raise the rate $10", "did not understand"),
    (ONE, "make it 2 hours a day", "did not understand"),
    (ONE, "add 3 overtime hours", "did not understand"),
    (ONE, "add $50 for 2 domains", "did not understand"),
    (ONE, "add -$50 for hosting", "did not understand"),
    (ONE, "add a 10% markdown", "did not understand"),
    (ONE, "due in 10 working days", "did not understand"),
    (ONE, "due the Friday after next", "did not understand"),
    (ONE, "take off $10 per hour", "did not understand"),
    (ONE, "call it even", "did not understand"),
    (ONE, "add $30 for hosting with 10% off", "for the whole invoice?"),
    (ONE, "make the total $1,000", "follows from the lines"),
    (ONE, "add €50 for hosting", "is in USD"),
    (ONE, "make it 2 days", "No line is billed in days"),
    (ONE, "make it $600 a day", "does not go with"),
    (ONE, "make it 12 hours, not 11", "No such line has “11”"),
    (ONE, "make it 12 hours and make it 14 hours", "a second time"),
    (ONE, "remove line 2", "no line 2"),
    (ONE, "remove the design", "at least one line"),
    (ONE, "take 10 hours off", "leave nothing"),
    (ONE, "100% off", "above zero"),
    (ONE, "tax 150%", "between 0 and 100"),
    (ONE, "paid $5,000", "more than"),
    (ONE, "due February 30", "no date"),
    (ONE, "no tax, " * 40, "300 characters"),
    (MANY, "make hosting 3 hours", "not billed in hours"),
    (MANY, "remove QA and make QA 5 hours", "a second time"),
    (FULL, "add $50 for hosting", "is in EUR"),
    (FULL, "make it 2 logos", "counted that way"),
    (FULL, "drop the GST", "has no GST"),
]


def by_sentence(rows):
    return [pytest.param(*row, id=row[1][:50]) for row in rows]


def answered(start, sentence, reply):
    asked = read_amendment(sentence, start, MONDAY, {})
    [question] = asked.questions
    assert (asked.draft, asked.changes) == (start, ())
    value = next((choice.value for choice in question.choices if choice.label == reply), reply)
    return read_amendment(sentence, start, MONDAY, {question.key: value})


@pytest.mark.parametrize(("start", "sentence", "expected"), by_sentence(UNDERSTOOD))
def test_understood(start, sentence, expected):
    amendment = read_amendment(sentence, start, MONDAY, {})
    assert (amendment.questions, amendment.draft) == ((), expected)


@pytest.mark.parametrize(("start", "sentence", "reply", "expected"), by_sentence(ASKED))
def test_asked_and_then_understood(start, sentence, reply, expected):
    amendment = answered(start, sentence, reply)
    assert (amendment.questions, amendment.draft) == ((), expected)


@pytest.mark.parametrize(("start", "sentence", "words"), by_sentence(REFUSED))
def test_refused(start, sentence, words):
    amendment = read_amendment(sentence, start, MONDAY, {})
    assert (amendment.draft, amendment.changes) == (start, ())
    assert words in amendment.questions[0].text


@pytest.mark.parametrize("stray", ["$7", "twice", "not", "7%"])
def test_a_stray_figure_or_weighty_word_is_never_passed_over(stray):
    passed_over = []
    for start, sentence, expected in UNDERSTOOD:
        words = sentence.split()
        for place in range(len(words) + 1):
            spoiled = " ".join([*words[:place], stray, *words[place:]])
            if read_amendment(spoiled, start, MONDAY, {}).draft == expected:
                passed_over.append(spoiled)
    assert passed_over == []


def test_a_line_called_deposit_is_not_taken_for_the_deposit():
    start = draft(bill(DESIGN, flat("200", "Venue deposit"), deposit=5000))
    assert answered(start, "remove the deposit", "The line").draft == but(start, DESIGN)


def test_a_new_line_among_lines_taxed_differently_asks_for_its_tax():
    start = draft(bill(replace(DESIGN, taxes=(tax("10"),)), QA))
    assert calculate(answered(start, "add $30 for hosting", "Tax 10%").draft.bill).tax == 10300


def test_the_account_decides_dates_dollars_and_the_usual_tax():
    setting = Setting(MONDAY.today, Business(country="AU", currency="AUD", taxes=(tax("10", "GST"),)))
    start = draft(bill(DESIGN, currency="AUD"))
    amendment = read_amendment("add $30 for hosting, add GST, due 3/4", start, setting, {})
    assert amendment.draft == but(start, DESIGN, HOSTING, taxes=(tax("10", "GST"),), terms=on(3, 4))
