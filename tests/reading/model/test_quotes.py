"""What a quote may stand for. The built-in reader has no say here."""

from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import settings as hypothesis_settings
from hypothesis import strategies as st

from app.domain.bill import Tax
from tests.reading.model.quoting import grounded, line, not_billed
from tests.support.shortcuts import examples

RIGHT = {
    "a pair": ("a pair of speakers at $90", [line("speakers", "$90", "a pair of")], "180.00"),
    "double": ("Sunday 3h at $40, double", [line("Sunday", "$40", "3h", multiplier="double")], "240.00"),
    "1.5x": ("nights 4h at $40, 1.5x", [line("nights", "$40", "4h", multiplier="1.5x")], "240.00"),
    "named days": ("Mon, Tue and Thu care 2h, $30/hr", [line("care", "$30/hr", "Mon, Tue and Thu", "2h")], "180.00"),
    "a night shift": (
        "guard, in at 10pm, out at 6am, 45 min break, $20/hr",
        [line("guard", "$20/hr", start="10pm", end="6am", breaks=["45 min"])],
        "145.00",
    ),
    "times without their pm": ("desk 7am to 9pm $10/hr", [line("desk", "$10", start="7", end="9")], "140.00"),
    "a unit left off": ("call 90 min at $60/hr", [line("call", "60", "90")], "90.00"),
    "bare minutes": ("Minutes: call 50, at $100/hr", [line("call", "$100/hr", "50", unit="minutes")], "83.33"),
    "minutes as things": ("12 minutes of film at $50", [line("film", "$50", "12 minutes", unit="items")], "600.00"),
    "a timesheet's clock": ("edits 1:30 $60/hr", [line("edits", "$60/hr", "1:30")], "90.00"),
    "lexed as a date": ("in March 3 logos at $200", [line("logos", "$200", "3")], "600.00"),
    "lexed as a range": ("coats 40-$60", [line("coats", "$60", "40")], "2400.00"),
    "lexed as one number": ("lessons two forty each", [line("lessons", "forty each", "two")], "80.00"),
    "lexed as money": ("2 pound cakes at $9", [line("pound cakes", "$9", "2")], "18.00"),
    "a credit": ("site $500, refund $100", [line("site", "$500"), line("refund", "$100", credit=True)], "400.00"),
    "a minus sign": ("site $500, refund -$100", [line("site", "$500"), line("refund", "$100")], "400.00"),
    "one sum for each": (
        "logo and flyer, each $200",
        [line(work, "$200", pricing="lump_sum_each") for work in ("logo", "flyer")],
        "400.00",
    ),
    "one quantity for two lines": (
        "3 days: room $100/day, meals $40/day",
        [line("room", "$100/day", "3 days"), line("meals", "$40/day", "3 days")],
        "420.00",
    ),
    "free as a figure": ("site $500, setup $0", [line("site", "$500"), line("setup", "$0", pricing="free")], "500.00"),
    "other spacing and case": ("Audit  EUR\u00a0900", [line("AUDIT", "eur 900")], "900.00"),
}


@pytest.mark.parametrize(("text", "lines", "total"), RIGHT.values(), ids=RIGHT)
def test_a_right_answer_is_kept(text, lines, total):
    result = grounded(text, {"lines": lines})
    assert (result.faults, result.questions, result.invoice["total"]) == ([], [], total)


@pytest.mark.parametrize(
    ("written", "quote"),
    [
        ("$1,500", "500"),
        ("$1,500", "$1"),
        ("$1,500", "$1,50"),
        ("$2.5k", "$2"),
        ("$2.5k", "$2.5"),
        ("$2.5k", "$2,500"),
        ("$19.99", "$19"),
        ("$500", "€500"),
        ("12 500 €", "500 €"),
        ("two hundred and fifty dollars", "two hundred"),
        ("two hundred and fifty dollars", "fifty dollars"),
        ("four dollars and fifty cents", "four dollars"),
        ("sixty cents", "sixty"),
    ],
)
def test_part_of_a_figure_is_no_quote(written, quote):
    result = grounded(f"logo {written}", {"lines": [line("logo", quote)], "not_billed": not_billed(written)})
    assert len(result.faults) == 1
    assert quote in result.faults[0]
    assert (result.questions, result.invoice["lines"]) == (["What is the price for “logo”?"], [])


def test_two_cells_of_a_table_are_not_one_figure():
    assert grounded("item,qty,rate\nedits,4,135", {"lines": [line("edits", "4,135")]}).invoice["lines"] == []


@pytest.mark.parametrize("end", ["$400", "$600"])
def test_one_end_of_a_range_is_the_range(end):
    result = grounded("logo $400-$600", {"lines": [line("logo", end)], "not_billed": not_billed("$400", "$600")})
    assert result.questions == ["“$400-$600” is a range. Which price should I use?"]


def test_repeated_figures_have_their_own_places():
    text = "logo $50, flyer $50, and $50 off, card $70"
    lines = [line("flyer", "$50"), line("logo", "$50"), line("card", "$70")]
    result = grounded(text, {"lines": lines, "discounts": ["$50"]})
    places = [result.proposal.sources[key][0].start for key in ("lines.0.rate", "lines.1.rate", "discount")]
    assert (places, result.invoice["total"]) == ([16, 5, 25], "120.00")


def test_one_quote_does_not_account_for_its_twin():
    assert grounded("logo $50, flyer $50", {"lines": [line("logo", "$50")]}).questions == ["Is $50 billed?"]


def test_one_sum_is_not_billed_twice():
    result = grounded("logo and flyer $500", {"lines": [line("logo", "$500"), line("flyer", "$500")]})
    assert (result.questions, result.invoice["total"]) == (["What is the price for “flyer”?"], "500.00")


def test_a_line_listed_twice_is_asked_about():
    result = grounded("design 4h at $50", {"lines": [line("design", "$50", "4h")] * 2})
    assert (result.questions, result.invoice["total"]) == (["Is $50 for “design” billed?"], "200.00")


@pytest.mark.parametrize(
    ("text", "said", "wrong", "right", "expected"),
    [
        ("logo €600, no, 650", line("logo", "650"), "€600", "650", ("EUR", "650.00")),
        ("call 45 minutes, sorry 50, $60/hr", line("call", "$60/hr", "50"), "45 minutes", "50", ("USD", "50.00")),
    ],
)
def test_a_correction_keeps_the_unit_and_currency(text, said, wrong, right, expected):
    result = grounded(text, {"lines": [said], "corrections": [{"wrong": wrong, "right": right}]})
    assert (result.questions, (result.invoice["currency"], result.invoice["total"])) == ([], expected)


DESIGN = line("design", "$50/hr", "4h")
ASKED = {
    "tax left out": ("8% tax", {}, "How does “8%” change"),
    "time left out": ("and 2h more", {}, "How does “2h” change"),
    "a sum left out": ("and 1.5k", {}, "Is 1.5k billed?"),
    "invented discount": ("", {"discounts": ["10%"]}, "Is there a discount?"),
    "invented deposit": ("", {"deposits": ["$10"]}, "Is there a deposit?"),
    "invented currency": ("", {"currency": "EUR"}, "Is there another currency?"),
    "invented due date": ("", {"due": "net 7"}, "Is there a due date?"),
    "invented tax": ("", {"taxes": [{"name": "VAT", "percent": "20%"}]}, "Is there a tax rate?"),
    "invented break": ("", {"lines": [DESIGN | {"breaks": ["1h"]}]}, "Is there a break"),
    "invented multiplier": ("", {"lines": [DESIGN | {"multiplier": "double"}]}, "Is there a higher or lower rate"),
    "invented repeat": ("", {"lines": [line("design", "$50/hr", "4h", "3 days")]}, "How many hours"),
    "invented gift": ("setup", {"lines": [DESIGN, line("setup", "free", pricing="free")]}, "What is the price"),
    "a quantity squared": ("", {"lines": [line("design", "$50/hr", "4h", "4h")]}, "How many hours"),
    "a rate as a lump sum": ("", {"lines": [DESIGN | {"pricing": "lump_sum"}]}, "Is $50/hr the price per hour"),
    "days at an hourly rate": ("2 days", {"lines": [line("design", "$50/hr", "2 days")]}, "How many hours"),
    "hours a day, no days": ("3h a day", {"lines": [DESIGN, line("design", "$50/hr", "3h")]}, "How does “3h a day”"),
    "an unused correction": ("no, 5", {"corrections": [{"wrong": "4h", "right": "5"}]}, "Which figure does “5”"),
    "unclear words": ("split with Jo", {"unclear": ["split with Jo"]}, "How does “split with Jo” change"),
}


@pytest.mark.parametrize(("more", "brief", "question"), ASKED.values(), ids=ASKED)
def test_what_does_not_hold_is_asked(more, brief, question):
    assert grounded(f"design $50/hr 4h, {more}", {"lines": [DESIGN]} | brief).questions[0].startswith(question)


def test_an_invented_tax_rate_does_not_become_the_default():
    brief = {"lines": [line("logo", "$100")], "taxes": [{"name": "VAT", "percent": "5%"}]}
    assert grounded("logo $100 plus VAT", brief, taxes=(Tax("VAT", Decimal(20)),)).questions != []


def test_a_tax_on_lines_that_do_not_exist_is_asked():
    taxes = [{"name": "tax", "percent": "8%", "only_lines": [0]}]
    result = grounded(
        "labor $90, parts $10, 8% tax", {"lines": [line("labor", "$90"), line("parts", "$10")], "taxes": taxes}
    )
    assert result.questions == ["Which lines does the Tax apply to?"]


@pytest.mark.parametrize(
    ("description", "printed"),
    [("Rewiring, unit 12", "Rewiring, unit 12"), ("Rewiring, unit 2", "Rewired"), ("a\0b", "Rewired"), ("", "Rewired")],
)
def test_a_description_has_no_digits_of_its_own(description, printed):
    result = grounded("rewired unit 12, $90", {"lines": [line("rewired", "$90", description=description)]})
    assert result.invoice["lines"][0]["description"] == printed


@pytest.mark.parametrize(
    ("text", "quote", "client"),
    [
        ("ACME's logo $90", "Acme", "ACME"),
        ("Acme logo $90", "Acme Inc", None),
        ("請求先は山田商事 logo $90", "山田商事", "山田商事"),
    ],
)
def test_the_client_is_a_quote(text, quote, client):
    assert grounded(text, {"client": quote, "lines": [line("logo", "$90")]}).invoice["client"] == client


TEXT = "Acme: design 9am to 1pm at $50/hr, 2 logos $400-$600, 30 min lunch, 1.5k site double, 8% tax, $20 off, net 15"
WORDS = TEXT.replace(",", "").split()
QUOTES = st.sampled_from([*WORDS, "30 min", "9am to 1pm", "$400", "$600", "1.5", "net 15", "", "MINE", "$777 MINE"])
MAYBE, SOME = st.none() | QUOTES, st.lists(QUOTES, max_size=2)


def some(**fields):
    return st.lists(st.fixed_dictionaries(fields), max_size=2)


ANY_ANSWER = st.fixed_dictionaries(
    dict.fromkeys(("client", "client_email", "currency", "due", "service_date", "po_number", "tax_included"), MAYBE)
    | dict.fromkeys(("other_clients", "discounts", "deposits", "notes", "stated_totals", "unclear"), SOME)
    | {
        "lines": some(
            **dict.fromkeys(("work", "price", "counted", "start", "end", "multiplier", "stated_amount"), MAYBE),
            description=st.just("MINE"),
            pricing=st.sampled_from(["per_unit", "lump_sum", "lump_sum_each", "percent_fee", "free", "unclear"]),
            unit=st.sampled_from([None, "minutes", "hours", "days", "items"]),
            quantity=SOME,
            breaks=SOME,
            credit=st.booleans(),
        ),
        "taxes": some(name=QUOTES, percent=MAYBE, only_lines=st.none() | st.lists(st.integers(-1, 3), max_size=2)),
        "corrections": some(wrong=QUOTES, right=QUOTES),
        "ranges": some(low=QUOTES, high=QUOTES),
    }
)


@given(ANY_ANSWER)
@hypothesis_settings(max_examples=examples(150))
def test_no_answer_breaks_grounding_or_gets_its_own_words_into_a_question(brief):
    result = grounded(TEXT, brief)
    assert "mine" not in repr(result.proposal.questions).lower()
    assert "777" not in repr(result.invoice)
