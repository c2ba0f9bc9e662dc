"""A draft as the editor's fields."""

from dataclasses import asdict
from datetime import date

from app.documents.formats import locale_for
from app.domain.bill import Bill, Line
from app.domain.business import Business
from app.domain.invoice import Draft
from app.domain.money import to_major
from app.web.forms.draft_treatment import carried_fields
from app.web.forms.figures import Figures
from app.web.forms.form import Form, Row, with_plain_newlines
from app.web.forms.taxes import tax_rows

TEXTS = ("po_number", "project", "notes", "payment_instructions", "footer")
FEE = "fee"
"""Stands among the units, and makes the line's rate a percentage of the other lines."""


def form_of(draft: Draft, business: Business, internal_notes: str = "") -> Form:
    bill, figures = draft.bill, Figures(locale_for(business.country))
    form = Form(
        {
            # The figures are read back as they were written, even if the account moves country meanwhile.
            "written_in": business.country,
            **{f"client.{name}": text for name, text in asdict(draft.client).items()},
            **{name: getattr(draft, name) for name in TEXTS},
            **_adjustments(bill, figures),
            **carried_fields(draft),
            "currency": bill.currency,
            "due_by": "date" if draft.terms.fixed_date else "days",
            "due_days": str(business.terms_days if draft.terms.days is None else draft.terms.days),
            "due_date": _day(draft.terms.fixed_date),
            "invoice_date": _day(draft.invoice_date),
            "service_date": _day(draft.service_date),
            "internal_notes": internal_notes,
        }
    )
    taxes = tax_rows(bill.all_taxes, figures)
    for row in taxes[len(bill.taxes) :]:
        row["some_lines"] = "on"
    form.put_rows("taxes", taxes)
    keys = {tax: row["key"] for tax, row in zip(bill.all_taxes, taxes, strict=True)}
    ticks = [{f"tax.{keys[tax]}": "on" for tax in bill.taxes_on(line)} for line in bill.lines]
    rows = [_line(line, bill, figures) | _marks(line) for line in bill.lines]
    form.put_rows("lines", [row | tick for row, tick in zip(rows, ticks, strict=True)])
    return Form({name: with_plain_newlines(text) for name, text in form.values.items()})


def _day(day: date | None) -> str:
    return day.isoformat() if day else ""


def _adjustments(bill: Bill, figures: Figures) -> dict[str, str]:
    def money(amount: int | None) -> str:
        return figures.write_money(to_major(amount, bill.currency), bill.currency) if amount else ""

    percent, amount = (bill.discount.percent, bill.discount.amount) if bill.discount else (None, None)
    return {
        "tax_inclusive": "on" if bill.tax_inclusive else "",
        "discount": money(amount) if percent is None else figures.write(percent),
        "discount_as": "amount" if amount else "percent",
        "deposit": money(bill.deposit),
    }


def _marks(line: Line) -> Row:
    marks = {"expense": "on" if line.expense else "", "booking_id": line.booking_id}
    return {name: mark for name, mark in marks.items() if mark}


def _line(line: Line, bill: Bill, figures: Figures) -> Row:
    if line.fee_percent is not None:
        return {"description": line.description, "quantity": "1", "unit": FEE, "rate": figures.write(line.fee_percent)}
    return {
        "description": line.description,
        "quantity": figures.write_quantity(line.quantity, line.unit),
        "unit": line.unit.value,
        "unit_name": line.unit_name,
        "rate": figures.write_money(line.rate, bill.currency),
    }
