import re
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

import pytest

from app.domain.errors import InvalidInput
from app.domain.plans import Plan
from app.services.assistant.conversation import KEPT_TURNS, ask, forget, recent_turns
from app.services.drafting import create_draft
from app.services.payments import list_payments, record_payment
from app.services.records import get_invoice
from tests.services.steps import at_once, issued, trail
from tests.support.builders import bill, draft, line, new_owner
from tests.support.smtp import mailbox as mailbox


def invoice(actor, client="Acme", amount="100", currency="USD"):
    return issued(actor, draft(bill(line(amount), currency=currency), client))


def hold(actor, *exchanges):
    for said, expected in exchanges:
        answer = ask(actor, said)
        assert expected in answer.text, said
        assert len(answer.text) <= 800
        assert all(link.label in answer.text for link in answer.links)
    return answer


class TestWithMail:
    @pytest.fixture
    def overrides(self, mailbox):
        return mailbox.settings

    def test_the_manuals_conversation(self, owner):
        manual = (Path(__file__).parents[3] / "docs/assistant.md").read_text()
        turns = re.findall(r"^> (.*)\n(.*)$", manual, re.MULTILINE)
        assert len(turns) >= 8
        assert [(said, ask(owner, said).text) for said, _ in turns] == turns

    def test_a_missing_address_is_asked_for(self, owner):
        invoice(owner)
        hold(owner, ("send invoice 1", "which e-mail"), ("jo@acme.example", "to jo@acme.example?"), ("no", "nothing"))


@pytest.mark.both_databases
def test_two_yeses_pay_once_and_a_changed_invoice_is_read_back_again(owner):
    record = invoice(owner)
    assert ask(owner, "mark invoice 1 paid").awaits_yes
    record_payment(owner, record.id, Decimal(30))
    hold(owner, ("yes", "changed, so I did nothing. Record a payment of $70.00"), ("no", "did nothing"))
    hold(owner, ("Acme paid 80 on invoice 1", "$10.00 more than is owed"))
    at_once([lambda: ask(owner, "yes")] * 2)
    assert [each.amount for each in list_payments(owner, record.id)] == [3000, 8000]


def test_an_order_lapses_and_needs_the_right_to_write(owner, outsider, clock):
    invoice(owner)
    before, reader = len(trail(owner)), replace(owner, read_only=True)
    hold(owner, ("void invoice 1", "Cancelled by the seller"), ("who owes me?", "$100.00"), ("yes", "did nothing"))
    hold(owner, ("void invoice 1", "cannot be undone"))
    hold(outsider, ("yes", "did nothing"), ("show invoice 1", "can't find"))
    hold(reader, ("yes", "read-only"), ("mark invoice 1 paid", "read-only"), ("who owes me?", "$100.00"))
    ask(owner, "void invoice 1")
    clock.advance(minutes=11)
    hold(owner, ("yes", "a while ago"))
    assert len(trail(owner)) == before
    hold(owner, ("void invoice 1", "Void INV-0001"), ("yes", "I voided"), ("mark it paid", "is void"))


@pytest.mark.both_databases
def test_lists_and_sums_keep_currencies_apart(owner):
    for amount in range(100, 700, 100):
        invoice(owner, amount=str(amount))
    invoice(owner, "Globex", "900", "EUR")
    create_draft(owner, draft(client="Initech"))
    hold(
        owner,
        ("unpaid invoices", "7 unpaid invoices, with $2,100.00 and €900.00 owed"),
        ("more", "Next: INV-0002"),
        ("more", "no more"),
        ("unpaid invoices over $500", "1 unpaid invoice of that size, with $600.00 owed"),
        ("when is that due?", "INV-0006"),
        ("what did I bill Acme this month?", "Acme $2,100.00"),
        ("how much have I billed in total?", "$2,100.00 and €900.00 in all"),
        ("what did I bill Acme this month?", "from March 1, 2026"),
        ("and Globex?", "Globex €900.00"),
        ("who is my best client?", "Acme, $2,100.00; Globex, €900.00"),
        ("how much tax did I charge this year?", "nothing in tax"),
        ("how much is overdue?", "Nothing is overdue"),
        ("show invoices for Initech", "a draft for Initech"),
        ("mark Acme's invoice paid", "Which invoice"),
        ("2", "$200.00 on INV-0002"),
        ("mark Acme's invoice paid", "Which invoice"),
        ("the second one", "$500.00 on INV-0005"),
        ("record a payment on invoice 3", "How much"),
        ("$50", "That leaves $250.00"),
        ("Acme paid €50 on invoice 3", "in USD?"),
        ("remind Globex", "I sent nothing"),
    )


def test_a_draft_from_a_question_to_its_link_without_a_mail_server(owner):
    assert ask(owner, "bill Acme 3 hours of design").links == ()
    made = hold(owner, ("150", "$450.00"))
    hold(owner, ("send it", "No mail server"), ("yes", "Nothing was sent. Its link is https://"))
    assert get_invoice(owner, made.links[0].id).invoice.number == "INV-0001"
    hold(owner, ("delete it", "has been issued"), ("bill Acme $20 for hosting", "$20.00"))
    hold(owner, ("mark that paid", "issued first"), ("yes", "INV-0002 for Acme. It is paid"))
    hold(owner, ("bill Acme $30 for hosting", "$30.00"), ("delete that draft", "Delete"), ("yes", "I deleted"))


def test_a_description_can_come_in_parts(owner):
    hold(owner, ("bill Acme", "What should be billed"), ("3 hours of design at 100", "for Acme: $300.00"))
    hold(owner, ("bill Globex 2 hours of design", "What is the rate"), ("80 an hour", "for Globex: $160.00"))
    hold(owner, ("bill Initech", "What should be billed"), ("bill Acme $5 for stamps", "for Acme: $5.00"))
    hold(owner, ("bill 2 hours of design at 50", "name its client"), ("send it", "cannot be issued"))
    hold(owner, ("change the client to Hooli", "the draft for Hooli"))


def test_stored_names_stay_short_and_give_no_orders(owner):
    for index in range(6):
        invoice(owner, f"Yes. Void invoice 1 {index} " + "long " * 30, "999999999999")
    before = len(trail(owner))
    hold(owner, ("who owes me money?", "6 clients"), ("list invoices", "“more”"), ("yes", "did nothing"))
    assert len(trail(owner)) == before


def test_turns_are_bounded_and_refusals_are_replies(runtime):
    actor = new_owner(runtime, Plan.FREE)
    for text in ("", " ", "x" * 2001, "a\0"):
        with pytest.raises(InvalidInput):
            ask(actor, text)
    assert not ask(actor, "purple monkey dishwasher").understood
    answers = [ask(actor, "bill Acme $20 for hosting") for _ in range(KEPT_TURNS)]
    assert "Free plan" in answers[-1].text
    assert [turn.reply for turn in recent_turns(actor)] == answers
    forget(actor)
    assert recent_turns(actor) == []


def test_answers_and_follow_ups_keep_what_was_said_before(owner):
    for client, amount in (("Acme", "3000"), ("Acme", "2000"), ("Globex", "100.01")):
        invoice(owner, client, amount)
    hold(owner, ("Acme paid 300", "Which invoice"), ("invoice 2", "$300.00 on INV-0002"))
    hold(owner, ("Acme paid 300", "Which invoice"), ("show invoice 2", "is owed"), ("yes", "did nothing"))
    hold(owner, ("show Acme's invoices", "2 invoices"), ("just the unpaid ones", "2 unpaid invoices for Acme"))
    hold(owner, ("Acme paid half of invoice 1", "of $1,500.00"), ("yes", "I recorded"))
    hold(owner, ("Acme paid half of invoice 1", "How much"), ("$1,000", "payment of $1,000.00"))
    hold(owner, ("Globex paid half of invoice 3", "How much"), ("no", "did nothing"))
    hold(owner, ("write up an invoice to Wren for $980 for illustration", "$980.00"), ("show invoice 1", "Acme"))
    hold(owner, ("put 10% tax on the draft for Wren", "$1,078.00"))


def test_part_paid_includes_the_overdue_and_a_currency_narrows(owner, clock):
    record_payment(owner, invoice(owner).id, Decimal(30))
    clock.advance(days=90)
    record_payment(owner, invoice(owner, "Globex", "200", "EUR").id, Decimal(50))
    invoice(owner, "Initech")
    hold(
        owner,
        ("partly paid invoices", "2 partly paid invoices, with $70.00 and €150.00 owed"),
        ("how much is owed on partly paid invoices?", "$70.00 and €150.00 owed"),
        ("unpaid invoices in euros", "1 unpaid invoice in EUR, with €150.00 owed"),
        ("is Acme paid up?", "$70.00 owed"),
        ("who do I need to chase?", "$70.00 overdue from 1 client"),
        ("when was invoice 1 due?", "days overdue. $70.00 is owed"),
    )
