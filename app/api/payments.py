"""Routes for payments."""

from datetime import date

from pydantic import Field

from app.api import shapes
from app.api.declaring import route
from app.api.invoice_shapes import Invoice
from app.api.presenting import present
from app.api.routing import caller
from app.api.schemas import PaymentFields
from app.documents.flat import Json, flat_money
from app.services import payments, records
from app.services.payments import Payment
from app.services.records import InvoiceRecord


class RecordedPayment(shapes.Shape):
    id: str
    amount: shapes.Money = Field(description="A refund or a dispute is negative.")
    currency: str
    paid_on: date
    method: payments.Method
    note: str
    reversed: bool
    other_invoice_id: str | None


class InvoiceWithPayment(Invoice):
    payment: RecordedPayment


@route(
    "GET /invoices/<invoice_id>/payments",
    "List all of an invoice's payments, oldest first",
    reply=shapes.page_of(RecordedPayment),
)
def list_payments(invoice_id: str) -> Json:
    record = records.get_invoice(caller(), invoice_id)
    return {
        "items": [present_payment(each, record) for each in payments.list_payments(caller(), invoice_id)],
        "next": None,
    }


@route(
    "POST /invoices/<invoice_id>/payments",
    "Record a payment",
    body=PaymentFields,
    reply=InvoiceWithPayment,
    status=201,
    created="payment",
    example={"amount": "40", "method": "bank_transfer"},
)
def record_payment(invoice_id: str, given: PaymentFields) -> Json:
    recorded = payments.record_payment(
        caller(), invoice_id, given.amount, given.paid_on, given.method, given.note, receipt=given.receipt
    )
    answer = present_with_payment(recorded.record, recorded.payment)
    return answer | {"warnings": [*answer["warnings"], *recorded.warnings]}


@route("GET /invoices/<invoice_id>/payments/<payment_id>", "Read a payment", reply=RecordedPayment)
def read_payment(invoice_id: str, payment_id: str) -> Json:
    record = records.get_invoice(caller(), invoice_id)
    return present_payment(payments.get_payment(caller(), invoice_id, payment_id), record)


@route("POST /invoices/<invoice_id>/payments/<payment_id>/reverse", "Reverse a payment", reply=InvoiceWithPayment)
def reverse_payment(invoice_id: str, payment_id: str) -> Json:
    """A second time changes nothing. Stripe's payments cannot be reversed here."""
    record = payments.reverse_payment(caller(), invoice_id, payment_id)
    return present_with_payment(record, payments.get_payment(caller(), invoice_id, payment_id))


def present_with_payment(record: InvoiceRecord, payment: Payment) -> Json:
    return present(record) | {"payment": present_payment(payment, record)}


def present_payment(payment: Payment, record: InvoiceRecord) -> Json:
    return {
        "id": payment.id,
        "amount": flat_money(payment.amount, record.invoice.currency),
        "currency": record.invoice.currency,
        "paid_on": payment.paid_on.isoformat(),
        "method": payment.method.value,
        "note": payment.note,
        "reversed": payment.reversed,
        "other_invoice_id": payment.other_id,
    }
