"""Routes for an invoice's payments."""

from flask import Response

from app.api.bodies import json_body, validated
from app.api.presenting import present
from app.api.replies import reply, write_once
from app.api.routing import api, caller
from app.api.schemas import PaymentFields, Schema
from app.documents.flat import Json, flat_money
from app.services import payments, records
from app.services.payments import Payment
from app.services.records import InvoiceRecord


@api.get("/invoices/<invoice_id>/payments")
def list_payments(invoice_id: str) -> Response:
    record = records.get_invoice(caller(), invoice_id)
    return reply(
        {"items": [_flat(each, record) for each in payments.list_payments(caller(), invoice_id)], "next": None}
    )


@api.post("/invoices/<invoice_id>/payments")
def record_payment(invoice_id: str) -> Response:
    given = validated(PaymentFields, body := json_body())

    def record() -> Json:
        recorded = payments.record_payment(
            caller(), invoice_id, given.amount, given.paid_on, given.method, given.note, receipt=given.receipt
        )
        answer = _with_payment(recorded.record, recorded.payment)
        return answer | {"warnings": [*answer["warnings"], *recorded.warnings]}

    return write_once(body, record, 201, created="payment")


@api.get("/invoices/<invoice_id>/payments/<payment_id>")
def read_payment(invoice_id: str, payment_id: str) -> Response:
    record = records.get_invoice(caller(), invoice_id)
    return reply(_flat(payments.get_payment(caller(), invoice_id, payment_id), record))


@api.post("/invoices/<invoice_id>/payments/<payment_id>/reverse")
def reverse_payment(invoice_id: str, payment_id: str) -> Response:
    validated(Schema, body := json_body())

    def reverse() -> Json:
        record = payments.reverse_payment(caller(), invoice_id, payment_id)
        return _with_payment(record, payments.get_payment(caller(), invoice_id, payment_id))

    return write_once(body, reverse)


def _with_payment(record: InvoiceRecord, payment: Payment) -> Json:
    return present(record) | {"payment": _flat(payment, record)}


def _flat(payment: Payment, record: InvoiceRecord) -> Json:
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
