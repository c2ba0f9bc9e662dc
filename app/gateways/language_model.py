"""A language model behind OpenAI's chat API: OpenAI's own, or a compatible server such as Ollama."""

import hashlib
import json
import logging
from collections import OrderedDict
from collections.abc import Callable
from dataclasses import dataclass, field
from threading import Lock
from typing import TypeVar

from pydantic import BaseModel

from app.domain.errors import Refusal

Shape = TypeVar("Shape", bound=BaseModel)
Messages = list[dict[str, str]]

OPENAI_URL = "https://api.openai.com/v1"
REMEMBERED = 256

log = logging.getLogger(__name__)


class ModelFailure(Refusal):
    """Its message is always one of our own sentences, so it is safe to show and to log."""


@dataclass(frozen=True)
class Endpoint:
    model: str
    timeout: float
    base_url: str | None = None
    api_key: str | None = field(default=None, repr=False)


class ChatModel:
    """Keeps its latest answers in memory, as the same text comes back with each question that the user answers."""

    def __init__(self, endpoint: Endpoint) -> None:
        self.endpoint = endpoint
        self._answers: OrderedDict[bytes, str] = OrderedDict()
        self._lock = Lock()

    def complete(self, messages: Messages, shape: type[Shape], objection: Callable[[Shape], str]) -> Shape:
        key = hashlib.sha256(json.dumps(messages).encode()).digest()
        if known := self._answers.get(key):
            return shape.model_validate_json(known)

        # openai and instructor take two seconds to import.
        from app.gateways.openai_chat import converse

        try:
            answer = converse(self.endpoint, messages, shape, objection)
        except ModelFailure as failure:
            log.warning("%s", failure)
            raise
        with self._lock:
            self._answers[key] = answer.model_dump_json()
            if len(self._answers) > REMEMBERED:
                self._answers.popitem(last=False)
        return answer
