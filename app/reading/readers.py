"""The way in: choose a reader, and ground what it found."""

from collections.abc import Callable
from functools import partial
from typing import Protocol, TypeVar

from pydantic import BaseModel

from app.reading.grounding.ground import ground
from app.reading.grounding.inquiry import Inquiry
from app.reading.lexing.conventions import conventions_in
from app.reading.lexing.lexer import lex
from app.reading.proposal import Answers, Proposal, Setting
from app.reading.roles import Reading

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
    # The network's runtime is loaded by the first description, and not by every command.
    from app.reading.builtin.reader import read
    from app.reading.tagger.network import tag

    conventions = conventions_in(setting.business.country)
    terms = lex(text, conventions)
    reading = read(tag(terms), Inquiry(text, answers, conventions), setting.client_keys) if terms else Reading()
    return ground(text, reading, setting, answers)
