import json
import tomllib

import pytest

from app.reading.model.answer import Answer, LineAnswer, TaxAnswer
from app.reading.model.prompt import examples
from app.reading.scoring import PRACTICE
from app.resources import PROMPTS
from tests.reading.model.quoting import grounded

EXAMPLES = tomllib.loads((PROMPTS / "examples.toml").read_text("utf-8"))["example"]


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example["text"][:20])
def test_each_example_gives_its_invoice(example):
    result = grounded(example["text"], example["answer"])
    expected = {"questions": 0} | example["expect"]
    found = (result.invoice or {}) | {"questions": len(result.questions)}
    assert result.faults == []
    assert {key: found[key] for key in expected} == expected


def test_no_example_is_a_practice_case():
    practice = " ".join(json.loads(line)["text"] for line in PRACTICE.read_text("utf-8").splitlines()).casefold()
    assert [answer.client for _, answer in examples() if answer.client.casefold() in practice] == []


def test_the_instructions_explain_every_field():
    """Some servers never show the model the schema."""
    instructions = (PROMPTS / "instructions.md").read_text("utf-8")
    fields = {*Answer.model_fields, *LineAnswer.model_fields, *TaxAnswer.model_fields} - {"lines"}
    assert [name for name in fields if f"`{name}`" not in instructions] == []
