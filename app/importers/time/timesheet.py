"""What reading a timesheet gives."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction

from app.importers.errors import Unreadable


@dataclass(frozen=True, slots=True)
class Entry:
    worked_on: date
    hours: Fraction
    description: str = ""
    client: str = ""
    project: str = ""
    person: str = ""
    billable: bool = True
    started: str = ""
    """The time of day as HH:MM:SS, however the file wrote it."""
    rate: Decimal | None = None
    """For an hour, in major units."""
    currency: str = ""
    """Empty where the file names none, or only a sign that several currencies share."""
    invoiced: bool = False
    place: str = ""


@dataclass(frozen=True, slots=True)
class Timesheet:
    entries: tuple[Entry, ...] = ()
    unreadable: tuple[Unreadable, ...] = ()
    warnings: tuple[str, ...] = ()
    layout: str = ""
