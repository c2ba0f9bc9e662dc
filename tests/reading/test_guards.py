"""The tagger is sure and wrong. The markup here is its mistake, and the result must be right or a question."""

import pytest

from tests.support.marked import lines_of, read_marked, total_of

JOB = "{d1 Logo} {p1 $500}"
HOURS = "{q1 10 hours} of {d1 design} at {r1 $50/hr}"
PASSED_OVER = {"-": 0.99, "d": 0.01}


@pytest.mark.parametrize(
    ("marked", "passed_over", "asks"),
    [
        (JOB + ". I always give neighbors 10% off.", "10%", "“10%”"),
        (JOB + "\nFinal report: $180", "$180", "“$180”"),
        (JOB + ", theory book 14.95", "14.95", "“14.95”"),
        (JOB + ", tickets were 45", "45", "“45”"),
        (JOB + ". The {d2 concert tickets} cost {p2 $45}.", "", "Is $45 for concert tickets billed?"),
        (JOB + ", {d2 Pho} {p3 88}", "", "Is 88 billed?"),
        (JOB + " and a {dep $50} discount", "", "“$50”"),
        (JOB + ", credit of {dep $100}", "", "“$100”"),
        (JOB + ", paid {dep $100}, so {dep $400} to go", "", "“$400”"),
        (JOB + ", paid {dep $100}. Actually the deposit was {dep $150}.", "", "“$100”"),
        (JOB + " plus VAT", "", "VAT rate"),
        (JOB + " plus {t $40} {tn tax}", "", "tax rate"),
        (JOB + " at eighty, {t eighty six percent} {tn tax}", "", "eighty six percent"),
        (JOB + "\nPrinting: {f2 TBD}", "", "What is the price"),
        (JOB + ". I also need to charge her for the groceries.", "", "What is the price"),
        (JOB + ". I did the flowers, so put that on there too.", "", "What is the price"),
        (JOB + ". The backup I did for free, put it on there.", "", "as free"),
        (JOB + ", {d2 prints} {p2 $80}, {t 8%} {tn tax} on prints only", "", "Which lines"),
        (HOURS + ", {d2 parts} {p2 $200}, {off 10%} off design only", "", "share of one line"),
        (HOURS + ", {d2 parts} {p2 $200}. She paid {dep 50%} of the parts up front.", "", "share of one line"),
        (HOURS + "\nTakedown in January, {dep $120}", "", "“$120”"),
        (JOB + ". The state wants 6.5% in tax.", "6.5%", "“6.5%”"),
        (JOB + ", and the {d2 door}, which has to go on the bill too.", "", "What is the price"),
        (JOB + ". The state wants its 7%.", "7%", "“7%”"),
        (JOB + " and {p2 $35} for each of {d2 3 visits}", "", "How many"),
        ("{q1 9} {d1 games} at {o1 $55 a game}. My rate goes to {r1 $60} in January.", "", "$60"),
        ("{d1 copy} {q1 4} {c Studio} {r1 88}", "", "88"),
        ("{r1 £750} for {q1 12 months} of {d1 usage}", "", "or for all of"),
        ("{q1 9 hours} at {r1,2 $34 an hour} and her {q2 two} {d2 lectures}", "", "How many hours"),
        (JOB + ", paid {dep $100}, sorry, it was 450", "450", "“450”"),
        ("{d1 workshop} {q1 4 hours}, {x1 23} people came, {r1 $225 an hour}", "", "23"),
        ("odometer start {q1 48,210}, {r1 $1.90 per mile}", "", "48,210"),
        ("in Room {x1 22} for {q1 2 hours} at {r1 $200/hr}", "", "22"),
        (HOURS + " minus lunch", "", "minus lunch"),
        (HOURS + ", double on Sunday", "", "double"),
        ("{d1 sweep} {o1 189}, {d2 cap} {o2 145}, {p2 155} for it", "", "“189”"),
        ("{q1 8 hours a day} at {r1 $50/hr}", "", "For how long"),
        ("{q1 6 hours} at {r1 $48 per person per hour}", "", "For how many"),
        ("three {q1 2-hour} lessons at {r1 $40/hr}", "three", "“three”"),
        ("{q1 14} feet by 20 feet at {r1 $4 per square foot}", "20", "“20”"),
        ("{q1 6 weeks} of coaching at {r1 $75 a session}", "", "How many sessions"),
        ("{q1 3} sessions at {r1 $50/hr}", "", "How many hours"),
        ("15 {d1 meals} @ {p1 $14}", "", "How many"),
        ("{d1 retouching} 13 hrs a {p1 $75}", "", "or for all of"),
        ("from 1pm to 4pm, so {q1 5 hours} at {r1 $90/hr}", "1pm to 4pm", "“1pm to 4pm”"),
    ],
)
def test_a_mistake_becomes_a_question(marked, passed_over, asks):
    questions = read_marked(marked, odds={passed_over: PASSED_OVER}).questions
    assert [question for question in questions if asks in question.text], questions


def test_the_answer_to_a_guard_stands():
    marked, odds = JOB + ". I always give neighbors 10% off.", {"10%": PASSED_OVER}
    (question,) = read_marked(marked, odds=odds).questions
    discount = next(choice.value for choice in question.choices if choice.label == "A discount")
    answered = read_marked(marked, {question.key: discount}, odds)
    assert (total_of(answered), answered.questions) == ("450.00 USD", ())


@pytest.mark.parametrize(
    ("marked", "odds", "lines"),
    [
        ("{d1 cap} {p1 145} sorry {p2 155}", {}, ["Cap: 1 flat x 155"]),
        (
            "{q1 2 days} {d1 filming} at {r1 $900}, {q2 10 hours} {d2 editing} at {r2 $95}. "
            "Sorry, editing was {q3 13 hours}",
            {"2 days": {"o": 0.9, "q": 0.1}, "10 hours": {"o": 0.9, "q": 0.1}},
            ["Filming: 2 days x 900", "Editing: 13 hours x 95"],
        ),
        (
            "Oct 26 {d1 cart} {q1 11h}\nOct 28 {d2 trucking} {q2 9h}\n{r1,2 $27/hr}\nCorrection: the 28th was {q1 10h}",
            {"11h": {"o": 0.8, "q": 0.2}},
            ["Cart: 11 hours x 27", "Trucking: 10 hours x 27"],
        ),
    ],
)
def test_a_correction_lands_on_the_figure_that_its_words_name(marked, odds, lines):
    proposal = read_marked(marked, odds=odds)
    assert (lines_of(proposal), proposal.questions) == (lines, ())


def test_a_new_price_that_denies_an_equal_one_corrects_nothing_else():
    proposal = read_marked("{d1 Logo} {p1 $500}. The {d2 poster} is {p2 $300}, not $500.")
    assert lines_of(proposal) == ["Logo: 1 flat x 500", "Poster: 1 flat x 300"]


def test_a_price_of_zero_and_no_charge_are_one_line():
    proposal = read_marked(JOB + "\n{p2 $0} - {d2 staff training} ({f3 no charge})")
    assert len(lines_of(proposal)) == 2


@pytest.mark.parametrize("name", ["van der Molen Fietsen BV", "Wisła Soft Sp. z o.o."])
def test_a_name_keeps_the_lower_case_words_that_belong_to_it(name):
    assert read_marked(f"{JOB} for {{c {name}}}").draft.client.name == name


@pytest.mark.parametrize(
    ("marked", "total"),
    [
        (JOB + ", 10% discount, no hang on we agreed {t 20%}", "400.00 USD"),
        (JOB + " plus {t 8%} {tn tax}, sorry, {t 9%}", "545.00 USD"),
        (JOB + ", {off $50} off (oops, 60)", "440.00 USD"),
        (JOB + " {d2 full stop}", "500.00 USD"),
        ("{d1 cards} {o1 110} at {r1 $2 each}, {d2 chart} {p2 $95}. Oops, {q1 118} cards, not 110.", "331.00 USD"),
    ],
)
def test_the_plain_words_overrule_the_tagger(marked, total):
    proposal = read_marked(marked)
    assert (total_of(proposal), proposal.questions) == (total, ())
