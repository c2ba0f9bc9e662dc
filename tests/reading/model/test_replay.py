"""Model-written answers to the prompt, replayed through the real SDK. This shows what the schema can express."""

import json
from pathlib import Path

import pytest

from app.reading.scoring import PRACTICE, Outcome, Verdict, judge, load_cases
from tests.support.shortcuts import sampled

CASES = {case.id: case for case in load_cases(PRACTICE)}
ROWS = map(json.loads, Path(__file__).with_name("replay.jsonl").read_text("utf-8").splitlines())
ANSWERS = {row["id"]: row["answer"] for row in ROWS}
# The question must be the right one, too.
TOPICS = {
    "ask-contradiction": "total",
    "ask-missing-price": "price",
    "ask-missing-quantity": "quantity",
    "ask-mixed-currency": "currency",
    "ask-nonpositive": "zero",
    "ask-nothing-billable": "nothing",
    "ask-range": "figure",
    "ask-tax-no-rate": "tax",
    "ask-two-clients": "client",
}


def test_the_replay_covers_every_tag():
    assert len(ANSWERS) >= 80
    assert {tag for name in ANSWERS for tag in CASES[name].tags} == {t for case in CASES.values() for t in case.tags}


@pytest.mark.parametrize("name", sampled(ANSWERS, one_in=6))
def test_the_replayed_answer_is_right_first_time(server, read, name):
    case = CASES[name]
    server.will_say(ANSWERS[name])
    result = read(case.text, today=case.today)
    assert [request["messages"][-1]["content"] for request in server.requests] == [case.text]
    assert result["reader"] == "model"
    assert judge(case, result["questions"], result["invoice"]) == Verdict(Outcome.RIGHT)
    asked = [question["key"].partition(":")[0] for question in result["question_details"]]
    assert asked == [TOPICS[tag] for tag in case.tags if tag in TOPICS]
