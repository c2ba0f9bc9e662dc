"""A quote: an offer that stands until a day, and what became of it."""

from datetime import date, timedelta
from enum import StrEnum

from app.domain.errors import InvalidInput
from app.domain.terms import check_date

USUAL_VALIDITY = timedelta(days=30)


class QuoteStatus(StrEnum):
    DRAFT = "draft"
    OPEN = "open"
    EXPIRED = "expired"
    ACCEPTED = "accepted"
    DECLINED = "declined"
    WITHDRAWN = "withdrawn"


def status_of(outcome: str | None, expires: date, today: date, *, issued: bool) -> QuoteStatus:
    """It stands for the whole of its last day. An answer outlasts the expiry."""
    if not issued:
        return QuoteStatus.DRAFT
    if outcome:
        return QuoteStatus(outcome)
    return QuoteStatus.EXPIRED if today > expires else QuoteStatus.OPEN


def check_expiry(expires: date | None, today: date) -> None:
    check_date("expires", expires)
    if expires and expires < today:
        raise InvalidInput("expires", f"The quote would have expired on {expires.isoformat()}. Give a later day.")
