"""Routes for bookings and talent."""

import datetime
from decimal import Decimal
from fractions import Fraction

from flask import Response
from pydantic import Field, StrictBool

from app.api import invoice_shapes
from app.api.declaring import route
from app.api.lines import within
from app.api.presenting import present
from app.api.replies import reply_with_page
from app.api.routing import caller
from app.api.schemas import PageQuery, Schema
from app.api.shapes import Money, Number, Shape, page_of
from app.api.values import Code, Day, Figure, Percent, Quantity, Text
from app.documents.flat import Json, flat_money
from app.domain.bill import MAX_LINES
from app.domain.booking import MAX_EXPENSES, Booking, Expense
from app.domain.errors import InvalidInput
from app.domain.money import rate_in_full, to_minor
from app.domain.quantity import Unit, as_decimal
from app.services import client_defaults
from app.services.bookings import billing, diary, earnings, payouts, roster

_SUMS = ("earned", "collected", "written_off", "paid_out", "owed")
_A_BOOKING = {"client": "Acme", "talent": "Mia", "date": "2026-03-02", "unit": "hours", "quantity": "8", "rate": "150"}


class ExpenseFields(Schema):
    description: Text
    amount: Figure
    taxed: StrictBool = False
    paid_by_agency: StrictBool = Field(default=False, description="Otherwise it goes back to the talent.")


class BookingFields(Schema):
    client: Text
    talent: Text = Field(description="A name. A new one is added to the talent.")
    date: Day
    unit: Unit = Field(description="`hours`, `days` or `flat`.")
    quantity: Quantity | None = Field(default=None, description="Needed, unless the rate is flat.")
    rate: Figure
    currency: Code | None = Field(default=None, description="The client's if left out, or else the account's.")
    description: Text = ""
    expenses: list[ExpenseFields] = Field(default=[], max_length=MAX_EXPENSES)
    commission: Percent | None = Field(default=None, description="The talent's if left out, or else the account's.")


class BookingQuery(PageQuery):
    billed: bool | None = None


class BillingFields(Schema):
    also: list[Text] = Field(default=[], max_length=MAX_LINES, description="More bookings for the same invoice.")


class TalentFields(Schema):
    name: Text
    commission: Percent | None = Field(default=None, description="The account's if left out.")


class PayoutFields(Schema):
    amount: Figure
    currency: Code
    paid_on: Day | None = None
    note: Text = ""
    advance: StrictBool = Field(default=False, description="Allows more than is owed.")


class BookedExpense(Shape):
    description: str
    amount: Money
    taxed: bool
    paid_by_agency: bool


class SavedBooking(Shape):
    id: str
    client: str
    talent: str
    talent_id: str
    date: datetime.date
    description: str
    currency: str
    unit: Unit
    quantity: Number
    rate: Money
    expenses: list[BookedExpense]
    commission: Number = Field(description="The percentage that applies.")
    invoice_id: str | None


class Payout(Shape):
    id: str
    amount: Money = Field(description="Negative on a reversal.")
    currency: str
    paid_on: datetime.date
    note: str
    reversed: bool


class TalentStatement(Shape):
    currency: str
    earned: Money
    collected: Money
    written_off: Money
    paid_out: Money
    owed: Money
    payouts: list[Payout]


class Talent(Shape):
    id: str
    name: str
    commission: Number | None


class TalentAccount(Talent):
    statements: list[TalentStatement]


@route("GET /bookings", "List bookings", query=BookingQuery, reply=page_of(SavedBooking))
def list_bookings(query: BookingQuery) -> Response:
    return reply_with_page(diary.list_bookings(caller(), query.billed, query.after, query.limit), _booking)


@route("POST /bookings", "Record a booking", body=BookingFields, reply=SavedBooking, status=201, example=_A_BOOKING)
def create_booking(given: BookingFields) -> Json:
    return _save(given, None)


@route("GET /bookings/<booking_id>", "Read a booking", reply=SavedBooking)
def read_booking(booking_id: str) -> Json:
    return _booking(diary.get_booking(caller(), booking_id))


@route("POST /bookings/<booking_id>", "Replace a booking", body=BookingFields, reply=SavedBooking, example=_A_BOOKING)
def replace_booking(booking_id: str, given: BookingFields) -> Json:
    """Only while it is unbilled. What is left out goes back to its default."""
    return _save(given, booking_id)


@route("DELETE /bookings/<booking_id>", "Delete an unbilled booking", status=204)
def delete_booking(booking_id: str) -> None:
    diary.delete_booking(caller(), booking_id)


@route(
    "POST /bookings/<booking_id>/invoice",
    "Draft an invoice from bookings",
    body=BillingFields,
    reply=invoice_shapes.Invoice,
    status=201,
    created_in="/invoices",
    example={"also": []},
)
def bill_bookings(booking_id: str, given: BillingFields) -> Json:
    """Of one client and currency. Asked again, it answers with the same invoice."""
    return present(billing.bill_bookings(caller(), [booking_id, *given.also]))


@route("GET /talent", "List talent", reply=page_of(Talent))
def list_talent() -> Json:
    return {"items": [_talent(each) for each in roster.list_talent(caller())], "next": None}


@route("POST /talent", "Add talent", body=TalentFields, reply=Talent, status=201, example={"name": "Noor"})
def create_talent(given: TalentFields) -> Json:
    return _talent(roster.save_talent(caller(), given.name, given.commission))


@route("GET /talent/<talent_id>", "Read a talent's statement", reply=TalentAccount)
def read_talent(talent_id: str) -> Json:
    statements = [
        {"currency": each.currency, "payouts": [_payout(payout) for payout in each.payouts]}
        | {name: flat_money(getattr(each, name), each.currency) for name in _SUMS}
        for each in earnings.statements(caller(), talent_id)
    ]
    return _talent(roster.get_talent(caller(), talent_id)) | {"statements": statements}


@route(
    "POST /talent/<talent_id>/payouts",
    "Record a payout",
    body=PayoutFields,
    reply=Payout,
    example={"amount": "100", "currency": "USD", "advance": True},
)
def record_payout(talent_id: str, given: PayoutFields) -> Json:
    payout = given.amount, given.currency, given.paid_on, given.note
    return _payout(payouts.record_payout(caller(), talent_id, *payout, advance=given.advance))


@route("DELETE /talent/<talent_id>/payouts/<payout_id>", "Reverse a payout", status=204)
def reverse_payout(talent_id: str, payout_id: str) -> None:
    """The payout stays on the statement, beside its reversal."""
    payouts.reverse_payout(caller(), talent_id, payout_id)


def _save(given: BookingFields, booking_id: str | None) -> Json:
    if given.quantity is None and given.unit is not Unit.FLAT:
        raise InvalidInput("quantity", f"Give the number of {given.unit}.")
    currency = given.currency or client_defaults.currency_for(caller(), given.client)
    expenses = []
    for index, each in enumerate(given.expenses):
        with within(f"expenses.{index}"):
            expenses.append(Expense(each.description, to_minor(each.amount, currency), each.taxed, each.paid_by_agency))
    charge = given.unit, Fraction(1) if given.quantity is None else given.quantity, given.rate
    booking = Booking(given.date, currency, *charge, given.description, tuple(expenses), given.commission)
    return _booking(diary.save_booking(caller(), given.client, given.talent, booking, booking_id=booking_id))


def _booking(record: diary.BookingRecord) -> Json:
    booking = record.booking
    return {
        "id": record.id,
        "client": record.client,
        "talent": record.talent.name,
        "talent_id": record.talent.id,
        "date": booking.day.isoformat(),
        "description": booking.description,
        "currency": booking.currency,
        "unit": booking.unit.value,
        "quantity": f"{as_decimal(booking.quantity):f}",
        "rate": f"{rate_in_full(booking.rate, booking.currency):f}",
        "expenses": [vars(each) | {"amount": flat_money(each.amount, booking.currency)} for each in booking.expenses],
        "commission": _percent(record.commission),
        "invoice_id": record.invoice_id,
    }


def _talent(talent: roster.Talent) -> Json:
    return {"id": talent.id, "name": talent.name, "commission": _percent(talent.commission)}


def _payout(payout: earnings.Payout) -> Json:
    return {
        "id": payout.id,
        "amount": flat_money(payout.amount, payout.currency),
        "currency": payout.currency,
        "paid_on": payout.paid_on.isoformat(),
        "note": payout.note,
        "reversed": payout.is_reversed,
    }


def _percent(percent: Decimal | None) -> str | None:
    return None if percent is None else f"{percent.normalize():f}"
