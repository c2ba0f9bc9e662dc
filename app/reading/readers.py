"""The way in: choose a reader, and ground what it found."""

from typing import Protocol, TypeVar

from pydantic import BaseModel

from app.reading.builtin import reader as built_in
from app.reading.grounding.ground import ground
from app.reading.lexing.conventions import conventions_in
from app.reading.lexing.lexer import lex
from app.reading.proposal import Answers, Proposal, Setting

Shape = TypeVar("Shape", bound=BaseModel)


class LanguageModel(Protocol):
    def complete(self, messages: list[dict[str, str]], shape: type[Shape], timeout: float) -> Shape: ...


def read_description(text: str, setting: Setting, answers: Answers, model: LanguageModel | None = None) -> Proposal:
    terms = lex(text, conventions_in(setting.business.country))
    return ground(text, built_in.read(text, terms), setting, answers)
