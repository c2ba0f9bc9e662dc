"""What is kept beside a draft about how it came to be. These field names are a stored format."""

from dataclasses import dataclass
from decimal import Decimal

from app.domain.invoice import Draft


@dataclass(frozen=True)
class Remembered:
    """Something that came from an earlier invoice, and not from the description."""

    note: str
    rate: Decimal | None = None
    currency: str = ""

    def holds_for(self, draft: Draft) -> bool:
        """A remembered rate is marked only until it is changed."""
        bill = draft.bill
        return self.rate is None or (bill.currency == self.currency and self.rate in (line.rate for line in bill.lines))


@dataclass(frozen=True)
class Undo:
    """A draft as it was before a sentence changed it."""

    sentence: str
    version: int
    """The version that the sentence made. Any later edit ends the chance to undo."""
    draft: Draft
    client_id: str | None
    typed_client: str
