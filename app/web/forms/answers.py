"""Answers to a reader's questions. They travel in the form, so nothing is stored between requests."""

import hashlib
import json
from typing import NamedTuple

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


def read_answers(form: Form) -> dict[str, Answer]:
    """An answer belongs to the text that raised its question. Under other words it could price the wrong thing."""
    if form["answers_to"] != digest(form["text"]):
        return {}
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
