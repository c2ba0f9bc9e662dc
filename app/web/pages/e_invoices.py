"""Downloads of e-invoices."""

from collections.abc import Callable
from io import BytesIO

from flask import flash, send_file
from flask.typing import ResponseReturnValue

from app.services import e_invoicing
from app.services.e_invoicing import Export, Format, Inexpressible
from app.services.errors import Conflict
from app.web.responses import see, see_invoice
from app.web.visitor import actor, private_pages

pages = private_pages("e_invoices", "/invoices/<invoice_id>")
pages.add_app_template_global(e_invoicing.reasons_against, "reasons_against_e_invoice")
pages.add_app_template_global(e_invoicing.is_worth_offering, "offers_e_invoice")

_FORMAT = "<any('factur-x', ubl, cii):wanted>"


@pages.get(f"/{_FORMAT}")
def invoice(invoice_id: str, wanted: str) -> ResponseReturnValue:
    return _download(lambda: e_invoicing.export_invoice(actor(), invoice_id, Format(wanted)), see_invoice(invoice_id))


@pages.get(f"/credit-notes/<note_id>/{_FORMAT}")
def credit_note(invoice_id: str, note_id: str, wanted: str) -> ResponseReturnValue:
    back = see("credit_notes.show", invoice_id=invoice_id, note_id=note_id)
    return _download(lambda: e_invoicing.export_credit_note(actor(), invoice_id, note_id, Format(wanted)), back)


def _download(export: Callable[[], Export], back: ResponseReturnValue) -> ResponseReturnValue:
    try:
        file = export()
    except (Conflict, Inexpressible) as refusal:
        flash(str(refusal), "warning")
        return back
    return send_file(BytesIO(file.content), file.media_type, as_attachment=True, download_name=file.filename)
