"""What follows once each word has its role."""

from datetime import date

import pytest

from app.domain.terms import Terms
from tests.support.builders import tax
from tests.support.marked import lines_of, read_marked, total_of

JOB = "{d1 logo} {p1 $500}"


@pytest.mark.parametrize(
    ("marked", "lines"),
    [
        ("{q1 50 minutes} of {d1 advice} at {r1 $100/hr}", ["Advice: 0:50 hours x 100"]),
        ("{x1 3 days}, {q1 8 hours} a day, at {r1 $50/hr}", ["Services: 24 hours x 50"]),
        ("{q1 9am-5pm} minus {b1 30 min} lunch {x1 Mon to Fri} at {r1 $20/hr}", ["Services: 37.5 hours x 20"]),
        ("{x1 Mon, Wed and Fri} {q1 2h} each at {r1 $20/hr}", ["Services: 6 hours x 20"]),
        ("from {q1 8:30am}, left at {e1 2pm}, {r1 $48 an hour}", ["Services: 5.5 hours x 48"]),
        ("{q1 2h} {d1 repair} at {m1 time and a half}, rate {r1 $40/hr}", ["Repair: 2 hours x 60"]),
        ("{o1 90 minutes}, sorry, {q1 75}, at {r1 $80/hr}", ["Services: 1.25 hours x 80"]),
        ("{q1 4h} {d1 design}, {q2 6h} {d2 build}, all {r1,2 $90}", ["Design: 4 hours x 90", "Build: 6 hours x 90"]),
        (JOB + ", {p2 15%} {d2 rush fee}", ["Logo: 1 flat x 500", "Rush fee: 1 flat x 75.00"]),
        (JOB + ", {d2 setup} at {f2 no charge}", ["Logo: 1 flat x 500", "Setup: 1 flat x 0"]),
        (JOB + "\n{d2 credit}: {p2 -$100}", ["Logo: 1 flat x 500", "Credit: 1 flat x -100"]),
        ("{q1 4,200} words {d1 editing} at {r1 $30 per 1,000 words}", ["Editing: 4.2 items x 30"]),
        ("Task\tMinutes\n{d1 Call}\t{q1 45}\nRate {r1 $80/hr}", ["Call: 0.75 hours x 80"]),
    ],
)
def test_lines(marked, lines):
    proposal = read_marked(marked)
    assert (lines_of(proposal), proposal.questions) == (lines, ())


@pytest.mark.parametrize(
    ("marked", "business", "total"),
    [
        (JOB, {"currency": "CAD"}, "500.00 CAD"),
        (JOB, {"currency": "EUR"}, "500.00 USD"),
        ("{d1 logo} {p1 500}", {"currency": "EUR"}, "500.00 EUR"),
        (JOB + ", all in {cur AUD}", {}, "500.00 AUD"),
        (JOB, {"taxes": (tax("20"),)}, "600.00 USD"),
        (JOB + " plus {tn VAT}", {"taxes": (tax("20"),)}, "600.00 USD"),
        (JOB + " plus {t 5%} {tn VAT}", {"taxes": (tax("20"),)}, "525.00 USD"),
        (JOB + ", {te no VAT}", {"taxes": (tax("20"),)}, "500.00 USD"),
        (JOB + " {ti including} {t 20%} {tn VAT}", {}, "500.00 USD"),
        (JOB + " {tn CGST} and {tn SGST} {t 9%} each", {}, "590.00 USD"),
        (JOB + ", {d2 prints} {p2 $100}, {t 10%} {tn tax} on {ts2 prints}", {}, "610.00 USD"),
        (JOB + ", {d2 prints} {p2 $100}, {t 10%} {tn tax}, not on {tx2 prints}", {}, "650.00 USD"),
        (JOB + ", {d2 book} {p2 $100}, {t 20%} on {ts1 logo}, {t 5%} on {ts2 book}", {}, "705.00 USD"),
        (JOB + ", {off $100} off, {t 10%} {tn tax}", {}, "440.00 USD"),
    ],
)
def test_currency_tax_and_discount(marked, business, total):
    proposal = read_marked(marked, **business)
    assert (total_of(proposal), proposal.questions) == (total, ())


@pytest.mark.parametrize(
    ("said", "terms"),
    [
        ("net 45", Terms(45)),
        ("2 weeks", Terms(14)),
        ("on receipt", Terms(0)),
        ("Monday", Terms.on(date(2026, 3, 9))),
        ("end of month", Terms.on(date(2026, 3, 31))),
        ("March 2", Terms.on(date(2026, 3, 2))),
        ("March 1", Terms.on(date(2027, 3, 1))),
        ("the 1st", Terms.on(date(2026, 4, 1))),
    ],
)
def test_terms(said, terms):
    assert read_marked(f"{JOB} due {{due {said}}}").draft.terms == terms


ASKS = [
    ("{q1 14 hours} of {d1 editing}", "What is the rate per hour", "80", "1120.00 USD"),
    ("{d1 editing} at {r1 $80/hr}", "How many hours", "1:30", "120.00 USD"),
    ("{q1 2 days} of {d1 editing} at {r1 $80/hr}", "How many hours", "16", "1280.00 USD"),
    (JOB + " plus the {d2 parts}", "price for “parts”", "drop", "500.00 USD"),
    ("{d1 logo} {p1 $400-600}", "is a range", "450", "450.00 USD"),
    (JOB + " plus {tn VAT}", "What is the VAT rate", "20%", "600.00 USD"),
    (JOB + ", {d2 icons} {p2 €250}", "one currency", "EUR", "750.00 EUR"),
    ("{d1 logo} {p1 9000 pesos}", "Which currency", "MXN", "9000.00 MXN"),
    ("{c Acme} " + JOB + ", {c Birch} {d2 ad} {p2 $80}", "one client", "Birch", "80.00 USD"),
    (JOB + ", {d2 ad} {p2 $80}, total {sum $600}", "lines come to 580.00 USD", "58000", "580.00 USD"),
    ("{d1 a} {p1 $30}, {d2 b} {p2 $20}, {d3 c} {p3 $50}", "sum of the other lines", "total", "50.00 USD"),
    ("{q1 10 hours} {d1 tiling} {p1 $50}", "or for all of", "each", "500.00 USD"),
    (JOB + " {ask split somehow}", "How does “split somehow”", "nothing", "500.00 USD"),
    (JOB + " due {due February 30}", "When is payment due", "14", "500.00 USD"),
]


@pytest.mark.parametrize(("marked", "asks", "answer", "total"), ASKS)
def test_one_question_and_its_answer_completes_the_draft(marked, asks, answer, total):
    (question,) = read_marked(marked).questions
    assert asks in question.text
    assert question.span is not None
    answered = read_marked(marked, {question.key: answer})
    assert (total_of(answered), answered.questions) == (total, ())


@pytest.mark.parametrize("answer", ["soon", "40 or 50", "1 2", "9" * 60, "50%", "-5", "3 days"])
def test_an_unclear_price_is_asked_again(answer):
    marked = "{q1 14 hours} of {d1 editing}"
    (question,) = read_marked(marked).questions
    assert [again.key for again in read_marked(marked, {question.key: answer}).questions] == [question.key]


def test_a_price_answered_in_another_currency_is_never_taken_as_dollars():
    marked = "{q1 2 hours} of {d1 editing}"
    (question,) = read_marked(marked).questions
    assert total_of(read_marked(marked, {question.key: "€80"})) == "160.00 EUR"
    mixed = JOB + ", " + marked.replace("1 ", "2 ")
    assert "one currency" in read_marked(mixed, {question.key: "€80"}).questions[0].text


@pytest.mark.parametrize(
    ("marked", "asks"),
    [
        ("hello", "What should be billed"),
        (JOB + " {off $500} off", "must be above zero"),
        (JOB + " paid {dep $600}", "deposit is more"),
        ("{d1 logo} {p1 $" + "9" * 20 + "}", "too large"),
    ],
)
def test_what_cannot_be_billed_is_asked_about(marked, asks):
    assert [question for question in read_marked(marked).questions if asks in question.text]


@pytest.mark.parametrize(("answer", "total"), [("Yes", "545.00 USD"), ("No", "500.00 USD")])
def test_a_figure_that_the_tagger_doubts_is_put_to_the_user(answer, total):
    marked, odds = JOB + ". Got {d2 tickets}, {p2 $45}", {"$45": {"p": 0.6, "-": 0.4}}
    waiting = read_marked(marked, odds=odds)
    (question,) = waiting.questions
    assert (question.text, total_of(waiting)) == ("Is $45 for tickets billed?", "500.00 USD")
    chosen = next(choice.value for choice in question.choices if choice.label == answer)
    answered = read_marked(marked, {question.key: chosen}, odds)
    assert (total_of(answered), answered.questions) == (total, ())


def test_references_and_notes_go_to_their_own_fields():
    draft = read_marked(
        JOB + " on {sd Feb 17} for {c Ruth Amado}'s shop ({em ruth@example.com}), PO {po 88-2041}, job {pr K-7}. "
        "{note late fee 2% a month}"
    ).draft
    assert (draft.client.name, draft.client.email) == ("Ruth Amado", "ruth@example.com")
    assert (draft.po_number, draft.project, draft.service_date) == ("88-2041", "K-7", date(2026, 2, 17))
    assert draft.notes == "Late fee 2% a month."


@pytest.mark.parametrize("typed", ["BLUE HERON", "blueheron", "blue-heron"])
def test_a_saved_client_is_found_where_the_tagger_saw_none(typed):
    assert read_marked(f"{typed} {JOB}", client_keys={"blueheron"}).draft.client.name == typed


def test_a_saved_name_never_shortens_another_client():
    assert read_marked("{c Acme Dental} " + JOB, client_keys={"acme"}).draft.client.name == "Acme Dental"


def test_each_figure_points_at_its_words():
    text = "10 hours, sorry, 12, at $90, 8% tax"
    sources = read_marked("{o1 10 hours}, sorry, {q1 12}, at {r1 $90}, {t 8%} {tn tax}").sources
    quoted = {key: [text[slice(*span)] for span in spans] for key, spans in sources.items()}
    assert quoted == {"lines.0.quantity": ["12"], "lines.0.rate": ["$90"], "tax.0": ["8%"]}
