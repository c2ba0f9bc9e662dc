"""What is charged: lines, a discount, taxes and a deposit, in one currency."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction

from app.domain.currency import decimals_of
from app.domain.errors import InvalidInput, check_text
from app.domain.money import check_amount, check_figure
from app.domain.quantity import Unit
from app.domain.rounding import Rounding

MAX_LINES = 1000
MAX_TAXES = 10
MAX_QUANTITY = 10**12


def check_percent(field: str, percent: Decimal, most: int = 100) -> None:
    check_figure(field, percent, places=4)
    if not 0 <= percent <= most:
        raise InvalidInput(field, f"A percentage here is between 0 and {most}, not {percent:f}.")


@dataclass(frozen=True, order=True)
class Tax:
    name: str
    percent: Decimal

    def __post_init__(self) -> None:
        check_text("taxes.name", self.name, 40)
        check_percent("taxes.percent", self.percent)


@dataclass(frozen=True)
class Discount:
    """A percentage or a sum, taken off once, before tax."""

    percent: Decimal | None = None
    amount: int | None = None

    def __post_init__(self) -> None:
        if (self.percent is None) == (self.amount is None):
            raise InvalidInput("discount", "A discount is either a percentage or a sum.")
        if self.percent is not None:
            check_percent("discount", self.percent)
        if self.amount is not None and check_amount("discount", self.amount) < 0:
            raise InvalidInput("discount", "A discount cannot be negative. Add a line for a surcharge.")


@dataclass(frozen=True)
class Line:
    description: str
    quantity: Fraction
    unit: Unit
    rate: Decimal
    """In major units, as it may be finer than a cent."""
    unit_name: str = ""
    """What `items` counts, as printed: words, miles."""
    taxes: tuple[Tax, ...] | None = None
    """None means the bill's taxes; an empty tuple means untaxed."""
    fee_percent: Decimal | None = None
    """Makes this a flat fee on the other lines. `calculate` works out its rate, so it follows their edits."""
    expense: bool = False
    """A cost passed on to the client. It is printed apart from the services, and bears no commission."""
    booking_id: str = field(default="", repr=False)
    """The booking whose talent earns this line. Never printed, and out of the repr, which places odd cents."""

    def __post_init__(self) -> None:
        check_text("description", self.description, 5000)
        check_text("unit_name", self.unit_name, 30)
        check_text("booking_id", self.booking_id, 32)
        check_figure("rate", self.rate)
        if abs(self.quantity) >= MAX_QUANTITY:
            raise InvalidInput("quantity", "That quantity is too large for an invoice.")
        if self.fee_percent is not None:
            check_percent("fee_percent", self.fee_percent, most=1000)
        check_taxes(self.taxes or ())


@dataclass(frozen=True)
class Bill:
    currency: str
    lines: tuple[Line, ...] = ()
    taxes: tuple[Tax, ...] = ()
    tax_inclusive: bool = False
    discount: Discount | None = None
    deposit: int = 0
    """Already received. It lowers the balance, not the total."""
    rounding: Rounding = Rounding.HALF_EVEN

    def __post_init__(self) -> None:
        decimals_of(self.currency)
        if len(self.lines) > MAX_LINES:
            raise InvalidInput("lines", f"An invoice holds {MAX_LINES:,} lines at most; this has {len(self.lines):,}.")
        check_taxes(self.taxes)
        check_taxes(self.all_taxes)
        if check_amount("deposit", self.deposit) < 0:
            raise InvalidInput("deposit", "A deposit cannot be negative.")

    def taxes_on(self, line: Line) -> tuple[Tax, ...]:
        return self.taxes if line.taxes is None else line.taxes

    @property
    def all_taxes(self) -> tuple[Tax, ...]:
        """The bill's taxes in their order, then those that only some lines carry."""
        on_lines = {tax for line in self.lines for tax in line.taxes or ()}
        return (*self.taxes, *sorted(on_lines.difference(self.taxes)))

    @property
    def booking_ids(self) -> frozenset[str]:
        return frozenset(line.booking_id for line in self.lines if line.booking_id)

    def unlinked(self, keeping: Collection[str] = ()) -> "Bill":
        """The same charges, no longer standing for bookings. Any copy of a bill needs this."""
        lines = (line if line.booking_id in keeping else replace(line, booking_id="") for line in self.lines)
        return replace(self, lines=tuple(lines))


def check_taxes(taxes: tuple[Tax, ...]) -> None:
    if len(taxes) > MAX_TAXES:
        raise InvalidInput("taxes", f"An invoice holds {MAX_TAXES} different taxes at most.")
    if len(set(taxes)) < len(taxes):
        raise InvalidInput("taxes", "The same tax is listed twice. Give two different taxes different names.")
