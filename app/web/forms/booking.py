"""A booking as a form's fields, and back."""

from datetime import date
from decimal import Decimal
from fractions import Fraction

from app.domain.booking import UNITS, Booking, Expense
from app.domain.currency import decimals_of
from app.domain.errors import InvalidInput
from app.domain.money import to_major, to_minor
from app.domain.quantity import Unit
from app.services.bookings.diary import BookingRecord
from app.web.forms.figures import Figures
from app.web.forms.form import Form


def form_of(record: BookingRecord, figures: Figures) -> Form:
    booking = record.booking
    form = Form(
        {
            "client": record.client,
            "talent": record.talent.name,
            "date": booking.day.isoformat(),
            "description": booking.description,
            "currency": booking.currency,
            "unit": booking.unit.value,
            "quantity": "" if booking.unit is Unit.FLAT else figures.write_quantity(booking.quantity, booking.unit),
            "rate": figures.write_money(booking.rate, booking.currency),
            "commission": "" if booking.commission is None else figures.write(booking.commission),
        }
    )
    expenses = [
        {
            "description": each.description,
            "amount": figures.write_money(to_major(each.amount, booking.currency), booking.currency),
            "taxed": "on" if each.taxed else "",
            "paid_by_agency": "on" if each.paid_by_agency else "",
        }
        for each in booking.expenses
    ]
    form.put_rows("expenses", expenses)
    return form


def read_commission(form: Form, figures: Figures) -> Decimal | None:
    return figures.percent(form["commission"], "commission") if form["commission"].strip() else None


def read_booking(form: Form, figures: Figures) -> Booking | None:
    currency = form["currency"]
    decimals_of(currency)
    expenses = _expenses(form, figures)
    if form["unit"] not in UNITS:
        raise InvalidInput("unit", "Choose a kind of rate from the list.")
    if not form["rate"].strip():
        raise InvalidInput("rate", "Give a rate.")
    unit, rate = Unit(form["unit"]), figures.money(form["rate"], currency, "rate")
    quantity, commission = _quantity(form, unit, figures), read_commission(form, figures)
    booking = Booking(_day(form), currency, unit, quantity, rate, form["description"], expenses, commission)
    return None if form.errors else booking


def _day(form: Form) -> date:
    if day := form.day("date"):
        return day
    raise InvalidInput("date", "Choose the day of the booking.")


def _quantity(form: Form, unit: Unit, figures: Figures) -> Fraction:
    if form["quantity"].strip():
        return figures.quantity(form["quantity"], unit, "quantity")
    if unit is not Unit.FLAT:
        raise InvalidInput("quantity", f"Give the number of {unit}.")
    return Fraction(1)


def _expenses(form: Form, figures: Figures) -> tuple[Expense, ...]:
    form.put_rows("expenses", [row for row in form.rows("expenses") if (row["description"] + row["amount"]).strip()])
    currency, expenses = form["currency"], []
    for index, row in enumerate(form.rows("expenses")):
        with form.noting_errors(f"expenses.{index}."):
            amount = to_minor(figures.money(row["amount"].strip() or "0", currency, "amount"), currency)
            expenses.append(Expense(row["description"], amount, bool(row["taxed"]), bool(row["paid_by_agency"])))
    return tuple(expenses)
