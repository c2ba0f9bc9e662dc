"""The changes that a sentence can make. `line` is a line's index in the draft before any of them."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from app.domain.bill import Discount, Line, Tax
from app.domain.quantity import Unit
from app.domain.terms import Terms


@dataclass(frozen=True)
class SetQuantity:
    line: int
    quantity: Fraction
    unit: Unit


@dataclass(frozen=True)
class SetRate:
    line: int
    rate: Decimal


@dataclass(frozen=True)
class SetFee:
    line: int
    percent: Decimal | None


@dataclass(frozen=True)
class Rename:
    line: int
    description: str


@dataclass(frozen=True)
class ExemptLine:
    line: int


@dataclass(frozen=True)
class RemoveLine:
    line: int


@dataclass(frozen=True)
class AddLine:
    new: Line


@dataclass(frozen=True)
class SwapTax:
    """With no `old`, every line gains the new tax. With no `new`, the old one goes."""

    old: Tax | None
    new: Tax | None


@dataclass(frozen=True)
class SetTaxIncluded:
    included: bool


@dataclass(frozen=True)
class SetDiscount:
    discount: Discount | None


@dataclass(frozen=True)
class SetDeposit:
    amount: int = 0
    percent: Decimal = Decimal(0)
    """Of the new total, on top of `amount`."""


@dataclass(frozen=True)
class SetCurrency:
    """The figures stay as they are written. Nothing is converted."""

    currency: str


@dataclass(frozen=True)
class SetTerms:
    terms: Terms


@dataclass(frozen=True)
class SetClient:
    name: str


@dataclass(frozen=True)
class SetOrder:
    po_number: str


LineChange = SetQuantity | SetRate | SetFee | Rename | ExemptLine | RemoveLine
BillChange = AddLine | SwapTax | SetTaxIncluded | SetDiscount | SetDeposit | SetCurrency
Change = LineChange | BillChange | SetTerms | SetClient | SetOrder


def clash(one: Change, other: Change) -> bool:
    """Whether one would silently undo the other."""
    if isinstance(one, LineChange) and isinstance(other, LineChange):
        return one.line == other.line and (type(one) is type(other) or RemoveLine in (type(one), type(other)))
    return type(one) is type(other) and not isinstance(one, AddLine | SwapTax)
