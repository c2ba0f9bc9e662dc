"""An invoice's exchange rate, as its seller sees it."""

from decimal import Decimal

from flask import flash
from flask.typing import ResponseReturnValue

from app.documents.conversion import equation
from app.domain.errors import InvalidInput
from app.domain.exchange import ExchangeRate, in_home_currency
from app.domain.invoice import Invoice
from app.services.errors import Conflict
from app.services.exchange import stating
from app.services.exchange.quoting import Quote
from app.services.records import get_invoice
from app.web.forms.figures import Figures
from app.web.forms.form import Form
from app.web.pages.invoice import invoice_page
from app.web.responses import see_invoice
from app.web.visitor import actor, private_pages, profile

pages = private_pages("exchange", "/invoices/<invoice_id>")


@pages.post("/exchange-rate")
def set_rate(invoice_id: str) -> ResponseReturnValue:
    form, quote = Form.posted(), stating.get_rate(actor(), invoice_id)
    home = quote.home_currency if quote else get_invoice(actor(), invoice_id).invoice.currency
    try:
        with form.noting_errors():
            flash(_store(invoice_id, form, home), "success")
            return see_invoice(invoice_id)
    except Conflict as refusal:
        return invoice_page(invoice_id, form, problem=str(refusal)), 409
    return invoice_page(invoice_id, form), 422


@pages.app_template_global()
def exchange_of(invoice_id: str) -> Quote | None:
    return stating.get_rate(actor(), invoice_id)


@pages.app_template_global()
def rate_equation(currency: str, rate: ExchangeRate) -> str:
    return equation(currency, rate, profile().look.locale)


@pages.app_template_global()
def rate_as_typed(rate: ExchangeRate) -> str:
    """A fourth decimal keeps 1.250 from being read as thousands."""
    figures = Figures(profile().look.locale)
    written = figures.write(rate.rate)
    return written + "0" * (len(written.partition(figures.point)[2]) == 3)


@pages.app_template_global()
def total_at(invoice: Invoice, rate: ExchangeRate) -> int:
    return in_home_currency(invoice.totals.total, invoice.currency, rate, invoice.content.bill.rounding)


def _store(invoice_id: str, form: Form, home: str) -> str:
    text = "" if form["use"] == "published" else form["use"] or form["exchange_rate"].strip()
    rate: Decimal | None = Figures(profile().look.locale).money(text, home, "exchange_rate") if text else None
    if not form["for_reports"]:
        stating.type_rate(actor(), invoice_id, rate, version=form.whole_number("version"))
        return "Exchange rate saved." if rate else "The typed rate is removed."
    if rate is None:
        raise InvalidInput("exchange_rate", "Give the exchange rate.")
    stating.supply_rate(actor(), invoice_id, rate)
    return "Exchange rate saved for your reports."
