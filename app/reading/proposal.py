"""What goes into a reading, and what comes out, whichever reader did it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum
from typing import NamedTuple

from app.domain.business import Business
from app.domain.errors import check_text
from app.domain.invoice import Draft
from app.domain.quantity import Unit

MAX_DESCRIPTION = 2000

Answers = Mapping[str, str]
"""The user's answers, by `Question.key`. They are sent again with the same text, so nothing is stored between."""


def check_description(text: str) -> None:
    check_text("description", text, MAX_DESCRIPTION)


class Span(NamedTuple):
    """A stretch of the description, in code points."""

    start: int
    end: int


class ReaderName(StrEnum):
    BUILT_IN = "built-in"
    MODEL = "model"


@dataclass(frozen=True)
class Setting:
    """What is known besides the text. None of it is ever sent to a language model."""

    today: date
    business: Business = field(default_factory=Business)
    client_keys: frozenset[str] = frozenset()
    """The saved clients, each as its `name_key` without spaces."""


@dataclass(frozen=True)
class Choice:
    label: str
    value: str


@dataclass(frozen=True)
class Question:
    key: str
    text: str
    span: Span | None = None
    choices: tuple[Choice, ...] = ()
    """The likely answers."""
    blank: str = ""
    """If the answer can be typed, what to type: "Price", "Hours", "Tax rate in %"."""
    unit: Unit | None = None
    """Where a rate or price is asked for, what it is per."""


@dataclass(frozen=True)
class Proposal:
    draft: Draft
    """With questions open, all that was understood so far."""
    questions: tuple[Question, ...] = ()
    sources: Mapping[str, tuple[Span, ...]] = field(default_factory=dict)
    """The words behind each value, by key: client, due, discount, deposit, total, tax.0, po_number, service_date,
    lines.0.description, lines.0.quantity, lines.0.rate."""
    reader: ReaderName = ReaderName.BUILT_IN
    notice: str = ""
    """Why the built-in reader stood in for the model, if it did."""
    states_tax: bool = False
    """Whether the text names a tax, or says that there is none."""
