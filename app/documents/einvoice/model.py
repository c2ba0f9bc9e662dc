"""An invoice in EN 16931's terms, whatever the syntax. BT-n and BG-n are the standard's names for them."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import StrEnum

SPECIFICATION = "urn:cen.eu:en16931:2017"
DISCOUNT_CODE = "95"


class Category(StrEnum):
    STANDARD = "S"
    """Any rate above zero, reduced ones too."""
    ZERO_RATED = "Z"
    EXEMPT = "E"
    REVERSE_CHARGE = "AE"
    OUTSIDE_SCOPE = "O"


@dataclass(frozen=True)
class Vat:
    category: Category
    percent: Decimal | None
    """None outside the scope, where a rate is forbidden (BR-O-05)."""
    reason: str = ""
    reason_code: str = ""


@dataclass(frozen=True)
class Trader:
    """BG-4 and BG-7."""

    name: str
    street: tuple[str, ...]
    city: str
    postcode: str
    country: str
    email: str
    vat_id: str = ""
    tax_number: str = ""
    """BT-32: a seller's registration that is not a VAT number."""
    identifier: str = ""
    trading_name: str = ""
    company_number: str = ""


@dataclass(frozen=True)
class Item:
    """BG-25. Its price and amount are net of tax, and before the invoice's discount."""

    name: str
    description: str
    quantity: Decimal
    unit: str
    price: Decimal
    per: int
    """BT-149: how many units the price buys."""
    amount: Decimal
    vat: Vat


@dataclass(frozen=True)
class Breakdown:
    """BG-23, with the part of the discount that falls on it (BG-20)."""

    vat: Vat
    discount: Decimal
    base: Decimal
    tax: Decimal


@dataclass(frozen=True)
class Account:
    """BG-17."""

    number: str
    is_iban: bool
    bank: str
    """A BIC or a national clearing code."""


@dataclass(frozen=True)
class EInvoice:
    number: str
    issued: date
    due: date | None
    currency: str
    seller: Trader
    buyer: Trader
    items: tuple[Item, ...]
    breakdown: tuple[Breakdown, ...]
    prepaid: Decimal
    terms: str
    means_code: str
    accounts: tuple[Account, ...]
    notes: tuple[tuple[str, str], ...]
    """Each a subject code and its text."""
    order: str
    project: str
    delivered: date | None
    original: tuple[str, date] | None
    """BG-3: the invoice that a credit note corrects."""
    home_tax: tuple[str, Decimal] | None
    """BT-6 and BT-111."""

    @property
    def type_code(self) -> str:
        return "381" if self.original else "380"

    @property
    def subtotal(self) -> Decimal:
        return sum((item.amount for item in self.items), Decimal())

    @property
    def discounts(self) -> list[Breakdown]:
        return [each for each in self.breakdown if each.discount]

    @property
    def discount(self) -> Decimal:
        return sum((each.discount for each in self.breakdown), Decimal())

    @property
    def net(self) -> Decimal:
        return self.subtotal - self.discount

    @property
    def tax(self) -> Decimal:
        return sum((each.tax for each in self.breakdown), Decimal())

    @property
    def total(self) -> Decimal:
        return self.net + self.tax

    @property
    def payable(self) -> Decimal:
        return self.total - self.prepaid
