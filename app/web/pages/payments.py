"""Recording a payment that came by other means than the pay link."""

from flask import flash
from flask.typing import ResponseReturnValue

from app.domain.errors import InvalidInput
from app.services import payments
from app.services.errors import Conflict
from app.services.payments import Method, MoreThanDue
from app.services.records import InvoiceRecord, get_invoice
from app.web.forms.figures import Figures
from app.web.forms.form import Form
from app.web.once import create_once
from app.web.pages.invoice import invoice_page
from app.web.responses import see_invoice
from app.web.visitor import actor, private_pages, profile

pages = private_pages("payments", "/invoices/<invoice_id>")

# "Mark paid", on the same page, has a date and a receipt of its own.
_PREFIX = "payment."
_BY_HAND = {
    Method.BANK_TRANSFER: "Bank transfer",
    Method.CASH: "Cash",
    Method.CHEQUE: "Cheque",
    Method.CARD: "Card",
    Method.OTHER: "Other",
}
_LABELS = _BY_HAND | {
    Method.OTHER: "Paid",
    Method.DEPOSIT: "Deposit",
    Method.CLIENT_CREDIT: "Credit moved",
    Method.REFUND: "Refunded",
    Method.STRIPE: "Paid through Stripe",
    Method.STRIPE_REFUND: "Refunded through Stripe",
    Method.STRIPE_DISPUTE: "Taken back in a dispute",
}
_RETURNED = {
    Method.CLIENT_CREDIT: "Credit applied",
    Method.STRIPE_REFUND: "Returned by a failed refund",
    Method.STRIPE_DISPUTE: "Returned after a dispute",
}


@pages.post("/payments")
def record(invoice_id: str) -> ResponseReturnValue:
    invoice, form = get_invoice(actor(), invoice_id), Form.posted()
    try:
        create_once(form, lambda: _record(invoice, form))
    except InvalidInput as error:
        form.errors[_PREFIX + error.field.removeprefix(_PREFIX)] = str(error)
        return invoice_page(invoice_id, form), 422
    except MoreThanDue as doubt:
        return invoice_page(invoice_id, form, more_than_due=doubt), 409
    except Conflict as refusal:
        return invoice_page(invoice_id, form, problem=str(refusal)), 409
    flash("Payment recorded.", "success")
    return see_invoice(invoice_id)


@pages.app_template_global()
def payment_methods() -> dict[Method, str]:
    return _BY_HAND


@pages.app_template_global()
def payment_label(payment: payments.Payment) -> str:
    return (_LABELS | _RETURNED if payment.amount > 0 else _LABELS)[payment.method]


def _record(invoice: InvoiceRecord, form: Form) -> InvoiceRecord:
    if not form["payment.amount"].strip():
        raise InvalidInput("amount", "Give the amount that you received.")
    if form["payment.method"] not in _BY_HAND:
        raise InvalidInput("method", "Choose how it was paid.")
    recorded = payments.record_payment(
        actor(),
        invoice.id,
        Figures(profile().look.locale).money(form["payment.amount"], invoice.invoice.currency, "amount"),
        form.day("payment.paid_on"),
        Method(form["payment.method"]),
        form["payment.note"],
        receipt=bool(form["payment.receipt"]),
        # The very excess that was shown, so that a larger one is asked about again.
        most_excess=form.whole_number("excess") if form["excess"] else 0,
    )
    for warning in recorded.warnings:
        flash(warning, "warning")
    return recorded.record
