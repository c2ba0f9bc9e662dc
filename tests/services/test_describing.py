"""What the account knows: its clients, their rates and invoices, and its own defaults."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from app.domain.errors import Refusal
from app.domain.matching import MatchKind
from app.domain.party import Party
from app.domain.quantity import Unit
from app.services import amending, clients, describing
from app.services.business import update_business
from app.services.describing import draft_from_text, preview
from app.services.drafting import create_draft, duplicate
from tests.services.steps import issued
from tests.support.builders import bill, draft, line, tax

MORE = "6 more hours for Acme"
REPEAT = "same as last month for Acme"


def hourly(rate, description="Web design"):
    return line(rate, "10", description, Unit.HOURS)


def billed(owner, *lines, on=date(2026, 2, 27), client="Acme", **rest):
    return issued(owner, draft(bill(*lines, **rest), client, invoice_date=on))


def charges(reading):
    assert reading.proposal.questions == ()
    charged = reading.proposal.draft.bill
    return charged.currency, [(each.description, each.quantity, each.rate) for each in charged.lines]


def choosing(owner, text, words):
    question = preview(owner, text).proposal.questions[0]
    return preview(owner, text, {question.key: next(each.value for each in question.choices if words in each.label)})


@pytest.mark.both_databases
def test_saved_clients_are_found_in_any_case_or_spacing(owner, monkeypatch):
    for name in ("Acme Corp", "Harbor Dental", "Bright Side GmbH"):
        clients.create_client(owner, Party(name))
    exact = dict.fromkeys(("acme-corp", "AcmeCorp", "ACMECORP"), "Acme Corp") | {"Harbordental": "Harbor Dental"}
    for typed, name in exact.items():
        reading = preview(owner, f"Logo for {typed}, $300")
        assert (reading.match.kind, reading.proposal.draft.client.name) == (MatchKind.EXACT, name)
    for typed, name in {"harbour dental": "Harbor Dental", "Brightside Ltd": "Bright Side GmbH"}.items():
        reading = preview(owner, f"Client: {typed}\nLogo $300")
        assert (reading.match.kind, reading.proposal.draft.client.name) == (MatchKind.LIKELY, name)

    settings, read = [], describing.read_description
    monkeypatch.setattr(describing, "read_description", lambda *given: settings.append(given[1]) or read(*given))
    draft_from_text(owner, "Logo for Acme, $300")
    assert settings[0].client_keys == {"acme", "harbordental", "brightside"}


@pytest.mark.both_databases
def test_the_last_issued_rate_is_remembered_with_its_wording_and_currency(owner):
    billed(owner, hourly("90"), currency="EUR")
    billed(owner, hourly("70"), on=date(2026, 1, 5))
    billed(owner, hourly("55"), client="Globex")
    create_draft(owner, draft(bill(hourly("999"))))
    assert charges(preview(owner, MORE)) == ("EUR", [("Web design", 6, 90)])
    assert charges(preview(owner, "6 hours of testing for Acme")) == ("EUR", [("Testing", 6, 90)])
    record = draft_from_text(owner, MORE)
    assert record.remembered == ("€90.00 per hour is remembered from INV-0001 of February 27, 2026, for “Web design”.",)
    assert amending.amend(owner, record.id, "rate 95").record.remembered == ()


def test_a_draft_serves_when_nothing_was_issued(owner):
    clients.create_client(owner, Party("Acme"))
    create_draft(owner, draft(bill(hourly("80"))))
    assert "$80.00 per hour is remembered from your draft" in draft_from_text(owner, MORE).remembered[0]


@pytest.mark.parametrize("country", ["US", "DE"])
@pytest.mark.parametrize("rate", ["1.125", "1250", "112.5"])
def test_a_remembered_rate_is_exact_in_any_country(owner, country, rate):
    update_business(owner, country=country)
    billed(owner, hourly(rate))
    assert charges(preview(owner, MORE))[1] == [("Web design", 6, Decimal(rate))]


def test_of_several_rates_the_work_picks_one_or_they_are_offered(owner):
    billed(owner, hourly("125"), hourly("80", "Testing"), currency="GBP")
    assert charges(preview(owner, "6 hours of testing for Acme")) == ("GBP", [("Testing", 6, 80)])
    chosen = choosing(owner, MORE, "£80.00")
    assert charges(chosen) == ("GBP", [("Testing", 6, 80)])
    assert "INV-0001" in chosen.recollections[0].remembered.note


def test_an_inexact_client_or_other_goods_are_only_offered_a_rate(owner):
    billed(owner, hourly("125"), line("20", "5", "Photos"), client="Harbor Dental")
    assert charges(choosing(owner, "6 hours for Harbor Rental", "$125.00"))[1] == [("Web design", 6, 125)]
    assert charges(preview(owner, "3 photos for Harbor Dental"))[1] == [("Photos", 3, 20)]
    assert charges(choosing(owner, "3 posters for Harbor Dental", "$20.00"))[1] == [("Posters", 3, 20)]


def test_a_remembered_rate_never_joins_another_currency(owner):
    billed(owner, hourly("90"), currency="EUR")
    [question] = preview(owner, f"{MORE}. $50 discount.").proposal.questions
    assert (question.unit, question.choices) == (Unit.HOURS, ())
    key = preview(owner, MORE).recollections[0].override.key
    assert charges(preview(owner, MORE, {key: "100"})) == ("EUR", [("Web design", 6, 100)])
    assert "is in EUR" in preview(owner, MORE, {key: "$100"}).proposal.questions[0].text


def test_a_model_is_asked_once_however_often_the_text_is_read(owner):
    class Failing:
        calls = 0

        def complete(self, *_):
            self.calls += 1
            raise Refusal("The model is away.")

    billed(owner, hourly("125"))
    actor = replace(owner, runtime=replace(owner.runtime, model=Failing()))
    assert (draft_from_text(actor, MORE).invoice.totals.total, actor.runtime.model.calls) == (75_000, 1)


@pytest.mark.parametrize(
    "text",
    [
        REPEAT,
        "Same as last time for acme.",
        "repeat Acme's last invoice",
        "Acme, same as last month",
        "please bill Acme the same as last month",
        "copy last month's invoice for Acme Inc",
    ],
)
def test_a_repeat_copies_the_invoice_and_says_which(owner, text):
    billed(owner, hourly("70"), on=date(2026, 1, 31))
    original = billed(owner, hourly("90"), taxes=(tax("19", "VAT"),), currency="EUR", deposit=500)
    copy = draft_from_text(owner, text)
    assert (copy.invoice.totals, copy.client_id) == (original.invoice.totals, original.client_id)
    assert (copy.invoice.content.bill.deposit, copy.invoice.invoice_date) == (0, date(2026, 3, 2))
    assert copy.remembered == ("This started as a copy of INV-0002 of February 27, 2026.",)


@pytest.mark.both_databases
def test_a_repeat_asks_when_the_invoice_or_the_client_is_not_plain(owner, outsider):
    billed(owner, hourly("70"), on=date(2026, 1, 31))
    assert "no invoices in February" in preview(owner, REPEAT).proposal.questions[0].text
    assert charges(choosing(owner, REPEAT, "INV-0001"))[1] == [("Web design", 10, 70)]
    billed(owner, hourly("80"), on=date(2026, 2, 1))
    billed(owner, hourly("90"), on=date(2026, 2, 28))
    assert "2 invoices in February" in preview(owner, REPEAT).proposal.questions[0].text
    assert charges(choosing(owner, REPEAT, "INV-0002"))[1] == [("Web design", 10, 80)]
    for text in ("same as last time", "same as last time for Acmee"):
        assert charges(choosing(owner, text, "Acme"))[1] == [("Web design", 10, 90)]
    assert [each.value for each in preview(outsider, REPEAT).proposal.questions[0].choices] == ["no-copy"]


def test_whatever_else_a_repeat_says_is_applied_or_asked(owner):
    billed(owner, hourly("90"))
    expected = ("USD", [("Web design", 12, 90), ("Hosting", 1, 50)])
    assert charges(preview(owner, f"{REPEAT} but 12 hours plus $50 for hosting")) == expected
    for rest in (" but a bit more", " twice", ", minus the week I was away", " and Globex"):
        assert preview(owner, REPEAT + rest).proposal.questions
    assert charges(choosing(owner, f"{REPEAT} but a bit more", "unchanged"))[1] == [("Web design", 10, 90)]


def test_a_copy_takes_todays_bank_details(owner):
    original = issued(owner, draft(payment_instructions="Old Bank 111", footer="Old"))
    update_business(owner, payment_instructions="New Bank 222", footer="New")
    for copy in (duplicate(owner, original.id), draft_from_text(owner, "same as last time for Acme")):
        assert (copy.invoice.content.payment_instructions, copy.invoice.content.footer) == ("New Bank 222", "New")


@pytest.mark.parametrize(
    ("country", "currency", "text", "expected"),
    [
        ("US", "USD", "Logo for Acme $1,250, due 3/4", ("USD", 137_500, date(2026, 3, 4))),
        ("AU", "AUD", "Logo for Acme $1,250, due 3/4", ("AUD", 137_500, date(2026, 4, 3))),
        ("GB", "GBP", "Logo for Acme $1,250, no VAT", ("USD", 125_000, date(2026, 4, 1))),
        ("DE", "EUR", "2,5 hours of design for Acme at 1.250", ("EUR", 343_750, date(2026, 4, 1))),
    ],
)
def test_the_accounts_country_currency_and_tax_apply(owner, country, currency, text, expected):
    update_business(owner, country=country, currency=currency, taxes=(tax("10"),))
    for invoice in (preview(owner, text).statement.invoice, draft_from_text(owner, text).invoice):
        assert (invoice.currency, invoice.totals.total, invoice.due_date) == expected
