"""The way in: choose a reader, and ground what it found."""

from collections.abc import Callable
from functools import partial
from typing import Protocol, TypeVar

from pydantic import BaseModel

from app.reading.builtin import reader as built_in
from app.reading.grounding.ground import ground
from app.reading.lexing.conventions import conventions_in
from app.reading.lexing.lexer import lex
from app.reading.proposal import Answers, Proposal, Setting

Shape = TypeVar("Shape", bound=BaseModel)


class LanguageModel(Protocol):
    def complete(self, messages: list[dict[str, str]], shape: type[Shape], objection: Callable[[Shape], str]) -> Shape:
        """The model's answer. If `objection` has something to say about it, that is sent back, once.

        Raises a `Refusal`, in words fit for the user, if no answer comes in time.
        """


def read_description(text: str, setting: Setting, answers: Answers, model: LanguageModel | None = None) -> Proposal:
    if model is None or not text.strip():
        return _read_built_in(text, setting, answers)
    # Building the answer's schema takes time that a run without a model should not spend.
    from app.reading.model.reader import read_with_model

    return read_with_model(model, text, setting, answers, partial(_read_built_in, text, setting))


def _read_built_in(text: str, setting: Setting, answers: Answers) -> Proposal:
    terms = lex(text, conventions_in(setting.business.country))
    return ground(text, built_in.read(text, terms), setting, answers)
