"""Invoices to print."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from app.domain.bill import Bill, Line, Tax
from app.domain.invoice import Draft, Look, Paper, draw_up
from app.domain.party import Party
from app.domain.quantity import Unit, parse_quantity
from app.domain.status import Standing

TODAY = date(2026, 3, 5)
SELLER = Party("Northlight Studio", "hello@northlight.example", "418 Alder Street", "Portland, OR", "97204", "US")
CLIENT = Party("Acme Corp", "billing@acme.example", "1200 Market Street\nSuite 400", "Denver, CO", "80202", "US")


def line(description="Web design", quantity="40", rate="125", unit=Unit.HOURS, **rest):
    return Line(description, parse_quantity(quantity), unit, Decimal(rate), **rest)


def flat(rate, description="Work", **rest):
    return line(description, "1", rate, Unit.FLAT, **rest)


def tax(percent, name="VAT"):
    return Tax(name, Decimal(percent))


def bill(*lines, currency="USD", **rest):
    return Bill(currency, lines, **rest)


WEB_DESIGN = bill(line(), taxes=(tax("8.5", "Tax"),))


def invoice(bill=WEB_DESIGN, *, number="INV-0001", seller=SELLER, locale="en_US", paper=Paper.LETTER, iban="", **draft):
    content = Draft(bill, **{"client": CLIENT, **draft})
    return replace(draw_up(content, TODAY, seller, Look(locale, paper), iban), number=number)


def as_of_today(invoice, **facts):
    """The arguments of `sheet` and `render_pdf`."""
    facts = {"issued": invoice.number is not None, "paid": invoice.content.bill.deposit, **facts}
    standing = Standing(invoice.totals.total, invoice.due_date, **facts)
    return invoice, standing, standing.status(TODAY)
