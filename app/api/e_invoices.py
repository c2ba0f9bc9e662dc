"""Routes for e-invoices."""

from flask import Response

from app.api.bodies import InvalidFields
from app.api.declaring import route
from app.api.replies import reply_with_file
from app.api.routing import caller
from app.domain.errors import InvalidInput
from app.services import e_invoicing
from app.services.e_invoicing import PDF, XML, Format

_INVOICE = "/invoices/<invoice_id>"
_NOTE = f"{_INVOICE}/credit-notes/<note_id>"


@route(f"GET {_INVOICE}/ubl", "Download an invoice as UBL", reply=XML)
def invoice_ubl(invoice_id: str) -> Response:
    """EN 16931, as issued. A draft or a void invoice is 409. What the standard cannot express is 422, with each
    reason in `questions`.
    """
    return _download(Format.UBL, invoice_id)


@route(f"GET {_INVOICE}/factur-x", "Download an invoice as Factur-X (ZUGFeRD)", reply=PDF)
def invoice_factur_x(invoice_id: str) -> Response:
    return _download(Format.FACTUR_X, invoice_id)


@route(f"GET {_INVOICE}/cii", "Download an invoice as CII", reply=XML)
def invoice_cii(invoice_id: str) -> Response:
    return _download(Format.CII, invoice_id)


@route(f"GET {_NOTE}/ubl", "Download a credit note as UBL", reply=XML)
def credit_note_ubl(invoice_id: str, note_id: str) -> Response:
    return _download(Format.UBL, invoice_id, note_id)


@route(f"GET {_NOTE}/factur-x", "Download a credit note as Factur-X (ZUGFeRD)", reply=PDF)
def credit_note_factur_x(invoice_id: str, note_id: str) -> Response:
    return _download(Format.FACTUR_X, invoice_id, note_id)


@route(f"GET {_NOTE}/cii", "Download a credit note as CII", reply=XML)
def credit_note_cii(invoice_id: str, note_id: str) -> Response:
    return _download(Format.CII, invoice_id, note_id)


def _download(wanted: Format, invoice_id: str, note_id: str | None = None) -> Response:
    try:
        if note_id is None:
            file = e_invoicing.export_invoice(caller(), invoice_id, wanted)
        else:
            file = e_invoicing.export_credit_note(caller(), invoice_id, note_id, wanted)
    except e_invoicing.Inexpressible as refusal:
        raise InvalidFields([InvalidInput("", reason) for reason in refusal.reasons]) from refusal
    return reply_with_file(file.content, file.filename, file.media_type)
