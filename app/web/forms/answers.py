"""Answers to a reader's questions. They travel in the form, so nothing is stored between requests."""

import hashlib
import json
from collections.abc import Mapping
from typing import NamedTuple

from app.reading.proposal import Question
from app.web.forms.form import Form


class Answer(NamedTuple):
    key: str
    value: str
    question: str
    label: str

    @property
    def packed(self) -> str:
        """As the value of a button or a hidden field."""
        return json.dumps(self, ensure_ascii=False)


def digest(text: str) -> str:
    return hashlib.sha256(text.rstrip().encode()).hexdigest()[:16]


def is_for_this_text(form: Form) -> bool:
    return form["answers_to"] == digest(form["text"])


def still_asked(answers: dict[str, Answer], raised: Mapping[str, Question]) -> dict[str, Answer]:
    """After an edit, an answer stays while its question does. It may have grown, as its words were still being typed.

    The key alone would not do: "2 hours" of design and "2 hours" of testing can take turns to have the same one.
    """

    def same(answer: Answer) -> bool:
        shorter, longer = sorted((text.rstrip("”?") for text in (answer.question, raised[answer.key].text)), key=len)
        return longer.startswith(shorter)

    return {key: answer for key, answer in answers.items() if key in raised and same(answer)}


def answers_in(form: Form) -> dict[str, Answer]:
    kept = [_unpack(packed) for name, packed in form.values.items() if name.startswith("answer:")]
    typed = [
        Answer(key, text.strip(), form[f"asked:{key}"], text.strip())
        for name, text in form.values.items()
        if (key := name.removeprefix("blank:")) != name and text.strip()
    ]
    answers = (*kept, *typed, _unpack(form["choose"]))
    return {answer.key: answer for answer in answers if answer and answer.key != form["take_back"]}


def _unpack(packed: str) -> Answer | None:
    try:
        parts = json.loads(packed)
        # Joining and encoding fails unless every part is sound text.
        "".join(parts).encode()
        return Answer(*parts)
    except (ValueError, TypeError, RecursionError):
        return None
