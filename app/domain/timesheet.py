"""The time behind an invoice's lines, as the client is shown it."""

from dataclasses import dataclass
from datetime import date
from fractions import Fraction


@dataclass(frozen=True)
class TimesheetRow:
    worked_on: date
    hours: Fraction
    description: str = ""
    project: str = ""
    person: str = ""
