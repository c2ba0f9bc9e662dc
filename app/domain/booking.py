"""A job that an agency books for one of its talent, and the invoice lines that it becomes."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction

from app.domain.bill import Bill, Line, check_percent
from app.domain.errors import InvalidInput, check_text
from app.domain.money import check_amount, check_figure, to_major
from app.domain.quantity import Unit
from app.domain.rounding import Rounding
from app.domain.terms import check_date
from app.domain.totals import calculate

MAX_EXPENSES = 20
UNITS = (Unit.HOURS, Unit.DAYS, Unit.FLAT)


@dataclass(frozen=True)
class Expense:
    description: str
    amount: int
    taxed: bool = False
    paid_by_agency: bool = False
    """Then the agency keeps what the client pays for it. Otherwise that goes to the talent."""

    def __post_init__(self) -> None:
        check_text("description", self.description, 200)
        if not self.description.strip():
            raise InvalidInput("description", "Say what the expense was for.")
        if check_amount("amount", self.amount) <= 0:
            raise InvalidInput("amount", "An expense must be above zero.")


@dataclass(frozen=True)
class Booking:
    day: date
    currency: str
    unit: Unit
    quantity: Fraction
    rate: Decimal
    description: str = ""
    expenses: tuple[Expense, ...] = ()
    commission: Decimal | None = None
    """None means the talent's percentage, or else the account's."""

    def __post_init__(self) -> None:
        check_date("date", self.day)
        check_text("description", self.description, 500)
        check_figure("rate", self.rate)
        if self.unit not in UNITS:
            raise InvalidInput("unit", "A booking is charged by hours, by days or flat.")
        if self.rate <= 0:
            raise InvalidInput("rate", "The rate must be above zero.")
        if self.quantity <= 0:
            raise InvalidInput("quantity", "The hours or days must be above zero.")
        if self.unit is Unit.FLAT and self.quantity != 1:
            raise InvalidInput("quantity", "A flat rate is charged once. Leave this empty, or choose hours or days.")
        if len(self.expenses) > MAX_EXPENSES:
            raise InvalidInput("expenses", f"A booking holds {MAX_EXPENSES} expenses at most.")
        if self.commission is not None:
            check_percent("commission", self.commission)

    def value(self, rounding: Rounding) -> int:
        """With its expenses, before any tax or discount."""
        return calculate(Bill(self.currency, self.lines("", "", ""), rounding=rounding)).subtotal

    def lines(self, booking_id: str, talent: str, day: str) -> tuple[Line, ...]:
        """`day` is the date as the client should read it."""
        title = ", ".join(filter(None, (talent, self.description.strip(), day)))
        expenses = (
            Line(
                f"{each.description.strip()} ({talent}, {day})",
                Fraction(1),
                Unit.FLAT,
                to_major(each.amount, self.currency),
                taxes=None if each.taxed else (),
                expense=True,
                booking_id="" if each.paid_by_agency else booking_id,
            )
            for each in self.expenses
        )
        return (Line(title, self.quantity, self.unit, self.rate, booking_id=booking_id), *expenses)
