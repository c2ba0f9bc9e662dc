from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from app.domain.bill import Discount
from app.domain.party import Party
from app.domain.plans import Plan
from app.domain.quantity import Unit
from app.domain.terms import Terms
from app.services import accounts, business, clients, drafting, issuing
from app.services.paging import MAX_PAGE_SIZE
from app.services.records import get_invoice
from tests.support.builders import bill, draft, line, tax

BLANK = "/dashboard/invoices/blank"
GST, QST, LEVY = tax("5", "GST"), tax("9.975", "QST"), tax("2", "Levy")
EVERYTHING = draft(
    bill(
        line("100", "5/6", "Call\nwith notes", Unit.HOURS),
        line("1.255", "1250", "Words", unit_name="words", taxes=(QST, LEVY)),
        line("1250", "1.125", "Workshop", Unit.DAYS, taxes=()),
        line("-20", "1", "Goodwill", Unit.FLAT),
        line("0", "1", "Rush", Unit.FLAT, fee_percent=Decimal("12.5")),
        taxes=(GST, QST),
        tax_inclusive=True,
        discount=Discount(amount=12_500),
        deposit=100_000,
    ),
    Party("Acme <b>", "pay@example.com", "1 Road\nFloor 2", "Lyon", "69001", "FR", "FR1"),
    terms=Terms.on(date(2026, 4, 1)),
    invoice_date=date(2026, 3, 1),
    service_date=date(2026, 2, 27),
    po_number='"7"',
    project="Site",
    notes="\nThanks </textarea>",
    payment_instructions="By bank",
    footer="Small print",
)


def edit(user, record):
    return user.open(f"/dashboard/invoices/{record.id}/edit")


@pytest.mark.parametrize("country", ["US", "DE", "CH"])
def test_every_field_survives_the_editor(user, owner, country):
    business.update_business(owner, country=country, timezone="America/Chicago")
    record = drafting.create_draft(owner, EVERYTHING, internal_notes="Ours")
    edit(user, record).press("Save draft")
    assert get_invoice(owner, record.id) == record
    edit(user, record).press("Save draft", {"project": "Shop"})
    assert get_invoice(owner, record.id).invoice.content == replace(record.invoice.content, project="Shop")


def test_figures_are_read_as_written_after_a_change_of_country(user, owner):
    business.update_business(owner, country="DE", rounding=business.get_profile(owner).business.rounding_rule)
    record = drafting.create_draft(owner, draft(bill(line("1.255"))))
    page = edit(user, record)
    business.update_business(owner, country="US")
    assert "$1.255" in page.press("Save draft", {"project": "Shop"}).text


def test_a_blank_invoice_is_built_row_by_row(user):
    page = user.open(BLANK).press("Add line", {"lines.0.description": "Design", "lines.0.rate": "1,000"})
    page = page.press("Add tax", {"lines.1.description": "Travel", "lines.1.rate": "50"})
    page = page.press("Move line 2 up", {"taxes.0.name": "VAT", "taxes.0.percent": "20%"})
    untick = {f"lines.0.tax.{page.value('taxes.0.key')}": None}
    page = page.press("Add line", untick).press("Add line").press("Remove line 4")
    assert page.figure("total") == "Total $1,250.00"
    saved = page.press("Save draft", {"client.name": "Acme"})
    assert [row.text for row in saved.all("tr")[1:]] == [
        "TravelNo tax 1 $50.00 $50.00",
        "DesignVAT 20% 1 $1,000.00 $1,000.00",
    ]


def test_removing_a_tax_leaves_the_other_ticks_in_place(user, owner):
    charged = bill(line("100"), line("100", taxes=(GST,)), taxes=(GST, tax("10")))
    page = edit(user, drafting.create_draft(owner, draft(charged))).press("Remove tax 1")
    assert page.press("Save draft").figure("total") == "Total $210.00"


def test_each_error_is_at_its_field_and_nothing_is_lost(user, owner, stored):
    wrong = {"lines.0.rate": "1,25", "lines.0.quantity": "some", "due_days": "soon", "deposit": "0.001"}
    wrong |= {"discount": "150", "service_date": "1066-10-14", "po_number": "x" * 101}
    page = edit(user, stored).press("Save draft", wrong)
    assert page.status == 422
    assert {name: page.value(name) for name in wrong if page.error(name)} == wrong
    assert get_invoice(owner, stored.id) == stored


@pytest.mark.parametrize(
    ("typed", "field", "words"),
    [
        ({"lines.0.rate": "0"}, "lines", "above zero"),
        ({"lines.0.rate": ""}, "lines.0.rate", "Give a rate"),
        ({"lines.0.description": " "}, "lines.0.description", "needs a description"),
        ({"client.email": "nobody"}, "client.email", "does not look right"),
        ({"deposit": "500"}, "deposit", "more than"),
        ({"due_by": "date"}, "due_date", "Choose the due date"),
        ({"currency": "XYZ"}, "currency", "not a currency"),
    ],
)
def test_a_draft_that_cannot_be_billed_says_why(user, stored, typed, field, words):
    assert words in edit(user, stored).press("Save draft", typed).error(field)


def test_a_second_tab_chooses_whose_version_stays(user, owner, stored):
    first, second = edit(user, stored), edit(user, stored)
    first.press("Save draft", {"lines.0.rate": "200"})
    clash = second.press("Save draft", {"lines.0.rate": "300"})
    assert (clash.status, clash.value("lines.0.rate")) == (409, "300")
    assert clash.press("Save draft").status == 409
    assert clash.follow("Drop mine and edit that one").value("lines.0.rate") == "200.00"
    assert clash.press("Save mine over it").figure("total") == "Total $300.00"


@pytest.mark.parametrize("meanwhile", [issuing.issue, drafting.delete_draft])
def test_edits_to_a_draft_that_is_gone_can_become_a_new_one(user, owner, stored, meanwhile):
    page = edit(user, stored)
    meanwhile(owner, stored.id)
    saved = page.press("Save draft", {"lines.0.rate": "300"}).press("Save it as a new draft")
    assert saved.figure("total") == "Total $300.00"
    assert stored.id not in saved.path


def test_the_sixth_blank_invoice_keeps_its_fields(user, owner):
    accounts.set_plan(owner, Plan.FREE)
    for _ in range(5):
        drafting.create_draft(owner, draft())
    page = user.open(BLANK).press("Save draft", {"lines.0.description": "Design", "lines.0.rate": "5"})
    assert (page.status, page.value("lines.0.description"), len(page.all("dialog"))) == (402, "Design", 1)


@pytest.mark.exhaustive
def test_a_thousand_long_lines_can_be_saved(user, owner):
    charged = bill(*[line("1", description="é" * 200)] * 1000, taxes=(GST,))
    record = drafting.create_draft(owner, draft(charged))
    assert edit(user, record).press("Save draft", {"lines.999.rate": "1001"}).figure("total") == "Total $2,100.00"


def test_every_saved_client_is_suggested(user, owner, outsider):
    names = [f"Client {number:03}" for number in range(MAX_PAGE_SIZE + 1)]
    with owner.writing():
        for name in names:
            clients.create_client(owner, Party(name))
    clients.create_client(outsider, Party("Not ours"))
    assert [each.attrs["value"] for each in user.open(BLANK).all("option") if "data-party" in each.attrs] == names
