"""Changes that leave a text's meaning alone may bring a question, but never other money."""

from datetime import date
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from app.domain.totals import calculate
from app.reading.proposal import MAX_DESCRIPTION, Setting
from app.reading.readers import read_description
from tests.support.shortcuts import examples

TODAY = date(2026, 3, 2)
WORK = ["web design", "bookkeeping", "garden clearance", "video editing", "rewiring", "maths tutoring"]
THINGS = ["stock photos", "materials", "hosting", "a site survey", "delivery", "printing"]
CLIENTS = ["Acme", "Birch & Pine Ltd", "Studio 54", "Maria Okafor", "7 Hills Dental"]
# Each bills {hours} at {rate}, and {sum} once.
SHAPES = [
    "{hours} hours of {work} for {client} at ${rate}, plus ${sum} for {thing}.",
    "Invoice {client} ${sum} for {thing} and {hours} hours of {work} at ${rate} an hour.",
    "Client: {client}\n- {work}: {hours}h @ ${rate}\n- {thing}: ${sum}",
    "bill {client} {hours}hrs {work} ${rate}/hr + {thing} ${sum}",
    "Hi Sam,\n\nFor {client}, the {work} took {hours} hours at ${rate}/hour, and there is ${sum} for {thing}.\n\nJo",
]
ASIDES = [
    "What a week it has been.",
    "Their dog is called Biscuit.",
    "My landlord just put the rent up to ${n}.",
    "I bought myself a new kettle for ${n} on the way home.",
    "Their last contractor charged them ${n} and never finished.",
    "The office is at {n} Mill Road.",
    "They have about {n} staff now.",
    "My sister ran {n} miles this year.",
    "Their sales went up {n}% last spring.",
    "I slept for 9 hours afterwards.",
    "Call me on 555-0142 with any questions.",
]

figures = st.fixed_dictionaries(
    {
        "hours": st.integers(5, 320).map(lambda quarters: f"{quarters / 4:g}"),
        "rate": st.integers(15, 450),
        "sum": st.integers(11, 4999),
        "work": st.sampled_from(WORK),
        "thing": st.sampled_from(THINGS),
        "client": st.sampled_from(CLIENTS),
    }
)
shapes = st.sampled_from(SHAPES)


def money_in(text):
    """The line amounts in cents, or None if there is a question."""
    proposal = read_description(text, Setting(TODAY), {})
    totals, bill = calculate(proposal.draft.bill), proposal.draft.bill
    assert proposal.questions or (totals.total, bill.deposit, bill.currency) == (totals.subtotal, 0, "USD")
    return None if proposal.questions else sorted(line.amount for line in totals.lines)


def billed(values):
    return sorted([Fraction(values["hours"]) * values["rate"] * 100, values["sum"] * 100])


@pytest.mark.parametrize("shape", SHAPES)
def test_the_plain_texts_need_no_question(shape):
    values = {"hours": "12", "rate": 90, "sum": 150, "work": WORK[0], "thing": THINGS[0], "client": CLIENTS[0]}
    assert money_in(shape.format(**values)) == billed(values)


@given(shapes, figures)
def test_other_figures(shape, values):
    assert money_in(shape.format(**values)) in (None, billed(values))


@given(shapes, figures, st.sampled_from(ASIDES), st.integers(2, 900), st.booleans())
@settings(max_examples=examples(200))
def test_an_irrelevant_sentence(shape, values, aside, number, first):
    parts = [shape.format(**values), aside.format(n=number)]
    assert money_in("\n".join(parts[::-1] if first else parts)) in (None, billed(values))


@given(shapes, figures, st.sampled_from([str.lower, str.upper, str.title]))
def test_letter_case(shape, values, recase):
    assert money_in(recase(shape.format(**values))) in (None, billed(values))


@given(shapes, figures, st.sampled_from(["  ", "\u00a0", " \u200b"]), st.sampled_from(["\r\n", "\n\n", " \n"]))
def test_spacing(shape, values, space, line_end):
    text = shape.format(**values).replace(" ", space).replace("\n", line_end)
    assert money_in(f" {text}\n") in (None, billed(values))


ROWS = {
    "- Design: 6 hours at $80": 48000,
    "- Stock photos 4 x $12.50": 5000,
    "- Hosting $240": 24000,
    "- Mileage, 38 miles at $0.70": 2660,
    "- Setup: no charge": 0,
}


@given(st.permutations(list(ROWS)))
@settings(max_examples=examples(40))
def test_the_order_of_lines(rows):
    assert money_in("\n".join(["Bill to: Acme", *rows])) == sorted(ROWS.values())


def test_a_timesheet_as_long_as_a_description_may_be():
    hours = [1 + day % 7 for day in range(90)]
    rows = [f"{WORK[day % len(WORK)]}\t{worked}h" for day, worked in enumerate(hours)]
    text = "\n".join(["Client: Acme", *rows, "All at $50/hr"])
    assert len(text) <= MAX_DESCRIPTION
    assert money_in(text) in (None, sorted(worked * 5000 for worked in hours))


PARTS = "$ € 5 0 12 1,5 3.250 -40 99999999999999 % x @ at for hours min each per VAT off deposit net 9am to , . Acme"


@given(st.lists(st.sampled_from([*PARTS.split(), "\n", "\t"]), max_size=25).map(" ".join) | st.text(max_size=60))
@settings(max_examples=examples(300))
def test_any_text_gives_a_question_or_a_total_above_zero(text):
    proposal = read_description(text.replace("\0", ""), Setting(TODAY), {})
    assert proposal.questions or calculate(proposal.draft.bill).total > 0
    assert all(0 <= span.start <= span.end <= len(text) for spans in proposal.sources.values() for span in spans)
