"""What a credit note records besides its figures: which invoice it corrects, why, and which part of each line."""

from dataclasses import dataclass
from datetime import date
from enum import StrEnum
from fractions import Fraction

from app.domain.errors import InvalidInput, check_text

MAX_NOTE = 2000


class Reason(StrEnum):
    REFUND = "refund"
    BILLING_ERROR = "billing_error"
    GOODWILL = "goodwill"
    OTHER = "other"
    """The note says what."""

    @property
    def label(self) -> str:
        return self.replace("_", " ").capitalize()


@dataclass(frozen=True)
class Portion:
    """A part of one of the invoice's lines."""

    line: int
    """Its index on the invoice."""
    amount: int
    discount: int
    quantity: Fraction | None = None
    """None once a sum, and not a quantity, has been taken off the line."""

    @property
    def charged(self) -> int:
        return self.amount - self.discount


@dataclass(frozen=True)
class Correction:
    number: str
    invoice_date: date
    reason: Reason
    portions: tuple[Portion, ...]


def read_reason(reason: str, note: str) -> tuple[Reason, str]:
    """A reason in the user's own words becomes the note, or its first line."""
    check_text("reason", reason, MAX_NOTE)
    spelling = "_".join(reason.lower().replace("-", " ").split())
    if not spelling:
        raise InvalidInput("reason", "Give a reason: refund, billing error, goodwill, or your own words.")
    if spelling in list(Reason):
        known, note = Reason(spelling), note.strip()
    else:
        known, note = Reason.OTHER, f"{reason.strip()}\n{note.strip()}".strip()
    check_text("note", note, MAX_NOTE)
    if known is Reason.OTHER and not note:
        raise InvalidInput("note", "Say in the note what the credit is for.")
    return known, note
