"""The rate at which an invoice is taken into the seller's own currency."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal


@dataclass(frozen=True)
class ExchangeRate:
    home_currency: str
    rate: Decimal
    """What one unit of the invoice's currency is worth in the home currency."""
    source: str
    dated: date
