"""The way in: choose a reader, and ground what it found."""

from typing import Protocol, TypeVar

from pydantic import BaseModel

from app.reading.proposal import Answers, Proposal, Setting

Shape = TypeVar("Shape", bound=BaseModel)


class LanguageModel(Protocol):
    def complete(self, messages: list[dict[str, str]], shape: type[Shape], timeout: float) -> Shape: ...


def read_description(text: str, setting: Setting, answers: Answers, model: LanguageModel | None = None) -> Proposal:
    raise NotImplementedError
