"""An invoice as one flat JSON object. Figures are decimal strings in major units, and dates are ISO."""

from dataclasses import asdict
from datetime import date
from decimal import Decimal
from typing import Any

from app.domain.bill import Tax
from app.domain.invoice import Invoice
from app.domain.money import rate_in_full, to_major
from app.domain.quantity import as_decimal
from app.domain.status import Standing
from app.domain.totals import LineTotal

Json = dict[str, Any]
_ON_A_CREDIT_NOTE = (
    "client client_details currency lines subtotal discount taxes tax_inclusive tax_totals tax total".split()
)


def flat_invoice(invoice: Invoice, standing: Standing) -> Json:
    content = invoice.content
    details = asdict(content.client)
    return {
        "client": details.pop("name") or None,
        "client_details": details,
        "currency": invoice.currency,
        # A draft with no date of its own is dated the day it is issued. `dated` is what it prints today.
        "invoice_date": _day(invoice.invoice_date if standing.issued else content.invoice_date),
        "dated": _day(invoice.invoice_date),
        "due": _day(invoice.due_date),
        "terms_days": content.terms.days,
        "lines": [_line(line, invoice.currency) for line in invoice.totals.lines],
        **_figures(invoice, standing),
        "service_date": _day(content.service_date),
        "po_number": content.po_number,
        "project": content.project,
        "notes": content.notes,
        "payment_instructions": content.payment_instructions,
        "footer": content.footer,
        "treatment": content.treatment.value if content.treatment else None,
        "exemption_reason": content.exemption_reason,
        "language": content.language,
        "exchange_rate": None if content.exchange_rate is None else f"{content.exchange_rate:f}",
    }


def flat_credit_note(note: Invoice) -> Json:
    """Its figures are positive where the invoice's were."""
    flat, corrects = flat_invoice(note, Standing(note.totals.total, note.due_date)), note.corrects
    return {
        "number": note.number,
        "date": _day(note.invoice_date),
        "invoice_number": corrects and corrects.number,
        "invoice_date": corrects and _day(corrects.invoice_date),
        "reason": corrects and corrects.reason.value,
        "note": note.content.notes,
        "amount": flat["total"],
        **{key: flat[key] for key in _ON_A_CREDIT_NOTE},
    }


def flat_money(amount: int, currency: str) -> str:
    return f"{to_major(amount, currency):f}"


def flat_tax(tax: Tax) -> Json:
    return {"name": tax.name, "percent": _percent(tax.percent)}


def _figures(invoice: Invoice, standing: Standing) -> Json:
    bill, totals = invoice.content.bill, invoice.totals

    def money(amount: int) -> str:
        return flat_money(amount, bill.currency)

    return {
        "subtotal": money(totals.subtotal),
        "discount": money(totals.discount),
        "discount_percent": _percent(bill.discount.percent if bill.discount else None),
        "taxes": [flat_tax(tax) for tax in bill.taxes],
        "tax_inclusive": bill.tax_inclusive,
        "tax_totals": [
            flat_tax(each.tax) | {"base": money(each.base), "amount": money(each.amount)} for each in totals.taxes
        ],
        "tax": money(totals.tax),
        "total": money(totals.total),
        "deposit": money(bill.deposit),
        "paid": money(standing.paid),
        "credited": money(standing.credited),
        "written_off": money(standing.written_off),
        "overpaid": money(standing.overpaid),
        "balance": money(standing.amount_due),
    }


def _line(priced: LineTotal, currency: str) -> Json:
    line = priced.line
    return {
        "description": line.description,
        "quantity": f"{as_decimal(line.quantity):f}",
        "unit": line.unit.value,
        "unit_name": line.unit_name,
        "rate": f"{rate_in_full(line.rate, currency):f}",
        "amount": flat_money(priced.amount, currency),
        "taxes": None if line.taxes is None else [flat_tax(tax) for tax in line.taxes],
        "fee_percent": _percent(line.fee_percent),
        "expense": line.expense,
        "booking_id": line.booking_id or None,
    }


def _percent(percent: Decimal | None) -> str | None:
    return None if percent is None else f"{percent.normalize():f}"


def _day(day: date | None) -> str | None:
    return day.isoformat() if day else None
