"""The tax office's panel on the invoices of a seller in Vietnam."""

from io import BytesIO

from flask import Response, flash, request, send_file
from flask.typing import ResponseReturnValue

from app.services import tax_office
from app.services.errors import Conflict
from app.web.forms.form import Form
from app.web.pages.invoice import invoice_page
from app.web.responses import see_invoice
from app.web.visitor import actor, private_pages

pages = private_pages("tax_office", "/invoices/<invoice_id>/tax-office")


@pages.app_template_global()
def tax_office_filing(invoice_id: str) -> tax_office.Filing:
    return tax_office.get_filing(actor(), invoice_id)


@pages.get("/xml")
def xml(invoice_id: str) -> Response:
    file = tax_office.draft_xml(actor(), invoice_id)
    return send_file(BytesIO(file.content), "application/xml", as_attachment=True, download_name=file.filename)


@pages.post("")
def record(invoice_id: str) -> ResponseReturnValue:
    form = Form.posted()
    with form.noting_errors("tax_office."):
        typed = (form[f"tax_office.{name}"] for name in ("outcome", "code", "reason"))
        tax_office.record_result(actor(), invoice_id, *typed)
        flash("The provider’s result is recorded.", "success")
        return see_invoice(invoice_id)
    return invoice_page(invoice_id, form), 422


@pages.errorhandler(Conflict)
def _refused(conflict: Conflict) -> ResponseReturnValue:
    return invoice_page((request.view_args or {})["invoice_id"], Form.posted(), problem=str(conflict)), 409
