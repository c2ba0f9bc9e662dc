from dataclasses import replace
from decimal import Decimal

import pytest

from app.domain.errors import InvalidInput
from app.domain.particulars import TaxRegistration
from app.domain.party import Party
from app.domain.price_list import Item
from app.domain.quantity import Unit
from app.domain.treatment import Treatment
from app.services import amending, clients, describing, drafting
from app.services.assistant.conversation import ask
from app.services.errors import NotFound
from app.services.items import importing, keeping, templates
from app.services.quotes.records import list_quotes
from tests.services.steps import issued
from tests.support.builders import bill, draft, line, tax


@pytest.fixture
def seller(owner):
    for item in (
        Item("Logo package", Decimal(400), "USD", description="Three concepts"),
        Item("Consulting", Decimal(150), "USD", Unit.HOURS),
        Item("Stock photo", Decimal("1.125"), "USD", Unit.ITEMS, taxed=False),
        Item("Website audit", Decimal(700), "USD"),
        Item("Security audit", Decimal(900), "USD"),
        Item("Brand workshop", Decimal(1200), "EUR"),
        Item("English to German translation", Decimal(90), "USD"),
    ):
        keeping.create_item(owner, item)
    return owner


def total(reading):
    assert not reading.proposal.questions, reading.text
    return reading.statement.standing.total


def test_the_reader_prices_what_the_list_plainly_names(seller):
    for text, cents in {
        "2 logo packages for Acme": 800_00,
        "2 LOGO PACKAGES for Acme": 800_00,
        "a logo package and 3 hours of consulting for Acme": 850_00,
        "2 logo packages for Acme at $350 each": 700_00,
        "Bill Acme for design $500 and a logo package": 900_00,
        "Bill Acme for a logo package and 8 stock photos, plus 10% tax": 449_00,
        "8 stock photos for Acme, plus 10% tax": 9_90,
    }.items():
        assert total(describing.preview(seller, text)) == cents, text
    record = describing.draft_from_text(seller, "2 logo packages for Acme")
    assert record.invoice.content.bill.lines[0].description == "Logo package\nThree concepts"
    assert record.remembered == ("$400.00 is from your price list, for “Logo package”.",)


def test_what_is_not_plain_is_a_question(seller):
    for text, (why, totals) in {
        "Bill Acme for an audit": ("More than one", [700_00, 900_00]),
        "2 logos for Acme": ("“Logo package” is $400.00", [800_00]),
        "Bill Acme for logo packages": ("say how many", [400_00]),
        "Bill Acme for consulting": ("say how many hours", []),
        "Bill Acme for a brand workshop": ("invoice is in USD", [1200_00]),
        "Bill Acme for design $500 and a brand workshop": ("invoice is in USD", []),
        "Bill Acme for German to English translation": ("on your price list", [90_00]),
    }.items():
        (question,) = describing.preview(seller, text).proposal.questions
        assert why in question.text, text
        offered = [{question.key: each.value} for each in question.choices if each.value != "drop"]
        answered = [describing.preview(seller, text, answer) for answer in offered]
        assert [total(each) for each in answered] == totals, text
        assert {each.statement.invoice.currency for each in answered} <= {"EUR" if "workshop" in text else "USD"}


def test_a_listed_price_can_be_overridden_in_its_own_currency(seller):
    text = "2 logo packages for Acme"
    key = describing.preview(seller, text).recollections[0].override.key
    assert total(describing.preview(seller, text, {key: "300"})) == 600_00
    assert "in USD" in describing.preview(seller, text, {key: "€300"}).proposal.questions[0].text


def test_a_clash_with_what_the_client_paid_is_a_question(seller):
    charged = bill(line("120", "2", "Consulting", Unit.HOURS), line("350", "1", "Logo package", Unit.FLAT))
    issued(seller, draft(charged))
    cases = {"3 hours of consulting for Acme": [450_00, 360_00], "2 logo packages for Acme": [800_00, 700_00]}
    for text, totals in cases.items():
        (question,) = describing.preview(seller, text).proposal.questions
        assert [total(describing.preview(seller, text, {question.key: c.value})) for c in question.choices] == totals
    assert total(describing.preview(seller, "3 hours of testing for Acme and a website audit")) == 1060_00


def test_a_line_added_by_a_sentence_is_offered_the_listed_price(seller):
    record = drafting.create_draft(seller, draft())
    with pytest.raises(amending.ChangeUnclear) as unclear:
        amending.amend(seller, record.id, "add 2 logo packages")
    (question,) = unclear.value.questions
    answer = {question.key: question.choices[0].value}
    assert amending.amend(seller, record.id, "add 2 logo packages", answer).record.standing.total == 900_00


@pytest.mark.both_databases
def test_a_repeated_import_adds_nothing_and_changes_no_price(owner, outsider):
    content = b'Name;Price;Unit;Taxable\nLogo;"1.250,50";flat;yes\nSupport;80,00;hour;no\nBroken;;;\n'
    first, again = (importing.import_items(owner, each) for each in (content, content.replace(b"80,00", b"90,00")))
    assert (first.added, again.added, again.known, again.differing) == (2, 0, 1, ("Support",))
    assert "price is missing" in first.summary
    logo, support = keeping.list_items(owner)
    assert (logo.item.rate, support.item.rate, support.item.taxed) == (Decimal("1250.50"), 80, False)
    with pytest.raises(InvalidInput, match="already"):
        keeping.create_item(owner, replace(logo.item, name=" LOGO "))
    with pytest.raises(NotFound):
        keeping.delete_item(outsider, logo.id)
    assert keeping.list_items(outsider) == []


@pytest.mark.both_databases
def test_a_template_takes_the_vat_of_the_client_it_is_used_for(owner, outsider):
    with owner.writing() as books:
        books.account.business = replace(books.business, country="DE", tax_registration=TaxRegistration.REGISTERED)
    clients.create_client(owner, Party("Dupont", country="FR", tax_id="FR40303265045"))
    at_home = draft(bill(taxes=(tax(7, "VAT"),)), Party("Meier", city="Bonn", country="DE"), po_number="PO-1")
    saved = templates.save_template(owner, drafting.create_draft(owner, at_home).id, "Books")
    for name, expected in {
        "": (107_00, Treatment.DOMESTIC, "PO-1", "Bonn"),
        "Schulz": (107_00, Treatment.DOMESTIC, "", ""),
        "dupont": (100_00, Treatment.REVERSE_CHARGE, "", ""),
    }.items():
        record = templates.use_template(owner, saved.id, name)
        content = record.invoice.content
        assert (record.standing.total, content.treatment, content.po_number, content.client.city) == expected
    from_abroad = templates.save_template(owner, record.id, "Abroad")
    assert templates.use_template(owner, from_abroad.id, "Schulz").standing.total == 119_00
    with pytest.raises(NotFound):
        templates.use_template(outsider, saved.id)


def test_the_assistant_makes_a_quote_and_never_drops_a_rhythm(seller):
    assert "quote for Acme: $800.00" in ask(seller, "Quote Acme 2 logo packages").text
    assert len(list_quotes(seller).items) == 1
    assert "Monthly, on the 1st" in ask(seller, "Bill Acme $2,000 on the 1st of every month for the retainer").text
    assert "I made nothing" in ask(seller, "yes").text
    assert "draft for Acme: $2,000.00" in ask(seller, "just one invoice").text
