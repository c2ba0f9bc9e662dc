"""An invoice as every route answers with it."""

from collections.abc import Iterable

from app.documents.flat import Json, flat_invoice, flat_money
from app.services import issuing
from app.services.listing import Sum
from app.services.records import InvoiceRecord


def present(record: InvoiceRecord) -> Json:
    return {
        "id": record.id,
        "number": record.invoice.number,
        "status": record.status.value,
        "public_url": record.public_url,
        "include_payment_link": record.with_pay_link,
        "pay_url": record.pay_url,
        "version": record.version,
        "client_id": record.client_id,
        **flat_invoice(record.invoice, record.standing),
        "internal_notes": record.internal_notes,
        "archived": record.archived,
        "void_reason": record.void_reason or None,
        "source_text": record.description,
        "reader": record.read_by or None,
        "reader_notice": record.reader_notice,
        "remembered": list(record.remembered),
        "warnings": _warnings(record),
    }


def present_sums(sums: Iterable[Sum]) -> list[Json]:
    return [{"currency": each.currency, "amount": flat_money(each.amount, each.currency)} for each in sums]


def _warnings(record: InvoiceRecord) -> list[str]:
    warnings = [gap.message for gap in issuing.gaps_in(record)]
    if excess := record.standing.overpaid:
        currency = record.invoice.currency
        warnings.append(f"This invoice is overpaid by {flat_money(excess, currency)} {currency}.")
    return warnings
