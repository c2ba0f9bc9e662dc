"""What `invoiceforge doctor` has to say about one setting or service."""

from dataclasses import dataclass
from enum import StrEnum


class Level(StrEnum):
    OK = "ok"
    OFF = "off"
    """An optional feature that is not set up."""
    WARNING = "warning"
    FAULT = "fault"


@dataclass(frozen=True)
class Finding:
    area: str
    level: Level
    message: str
    fix: str = ""
