"""The messages to the model, from the files in prompts/."""

import tomllib
from functools import cache
from typing import Any, get_origin

from pydantic import BaseModel

from app.reading.model.answer import Answer, LineAnswer, TaxAnswer
from app.resources import PROMPTS

_MOST_FAULTS = 20


def messages_for(text: str) -> list[dict[str, str]]:
    messages = [{"role": "system", "content": _file("instructions.md")}]
    for example, answer in examples():
        messages += [{"role": "user", "content": example}, {"role": "assistant", "content": answer.model_dump_json()}]
    return [*messages, {"role": "user", "content": text}]


def objection_to(faults: list[str]) -> str:
    listed = [f"- {fault}" for fault in dict.fromkeys(faults)][:_MOST_FAULTS]
    return "\n".join([_file("objection.md"), *listed]) if faults else ""


@cache
def examples() -> list[tuple[str, Answer]]:
    return [(each["text"], filled_in(each["answer"])) for each in tomllib.loads(_file("examples.toml"))["example"]]


def filled_in(brief: dict[str, Any]) -> Answer:
    """A whole answer, from one written without its empty fields."""
    lines = [_blank(LineAnswer) | line for line in brief.get("lines", [])]
    taxes = [_blank(TaxAnswer) | tax for tax in brief.get("taxes", [])]
    return Answer.model_validate(_blank(Answer) | brief | {"lines": lines, "taxes": taxes})


def _blank(shape: type[BaseModel]) -> dict[str, Any]:
    kinds = {name: field.annotation for name, field in shape.model_fields.items()}
    return {name: [] if get_origin(kind) is list else False if kind is bool else None for name, kind in kinds.items()}


@cache
def _file(name: str) -> str:
    return (PROMPTS / name).read_text("utf-8")
