"""A void or a credit note that one person asks for and another approves. These field names are a stored format."""

from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction


class Action(StrEnum):
    VOID = "void"
    REDRAFT = "redraft"
    CREDIT = "credit"


class Decision(StrEnum):
    WAITING = "waiting"
    APPROVED = "approved"
    DECLINED = "declined"


@dataclass(frozen=True)
class Requested:
    action: Action
    reason: str
    amount: int
    """What the invoice would lose."""
    paid: int
    credited: int
    """With `paid`, the invoice as the asker saw it."""
    note: str = ""
    payments: str | None = None
    lines: tuple[tuple[int, Fraction | None], ...] | None = None


def needs_second_person(chosen: bool | None, country: str, members: int) -> bool:
    return members > 1 and (country == "VN" if chosen is None else chosen)
