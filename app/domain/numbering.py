"""Invoice numbers from a pattern such as `HE-{YYYY}-{NNNNN}`."""

import re
from dataclasses import dataclass
from datetime import date

from app.domain.errors import InvalidInput

DEFAULT_PATTERN = "INV-{NNNN}"
_COUNTER = re.compile(r"\{(N{1,10})\}")
_PATTERN = re.compile(r"([A-Za-z0-9 ./_#-]|\{(YYYY|MM|N{1,10})\})*")


@dataclass(frozen=True)
class Numbering:
    pattern: str = DEFAULT_PATTERN

    def __post_init__(self) -> None:
        if len(_COUNTER.findall(self.pattern)) != 1:
            raise InvalidInput("number_pattern", "The pattern needs exactly one counter, such as {NNNN}.")
        if len(self.pattern) > 40 or not _PATTERN.fullmatch(self.pattern):
            raise InvalidInput(
                "number_pattern", "A pattern is up to 40 letters, digits and - _ . / #, with {YYYY}, {MM} and {NNNN}."
            )

    def series(self, invoice_date: date) -> str:
        """Names the counter to draw from. It restarts each year if the year is printed; padding plays no part."""
        return _COUNTER.sub("{N}", self.pattern).replace("{YYYY}", f"{invoice_date.year:04}")

    def number(self, sequence: int, invoice_date: date) -> str:
        dated = self.pattern.replace("{YYYY}", f"{invoice_date.year:04}").replace("{MM}", f"{invoice_date.month:02}")
        return _COUNTER.sub(lambda counter: f"{sequence:0{len(counter[1])}}", dated)
