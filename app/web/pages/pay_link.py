"""An invoice's pay link, as its seller sees it."""

from flask import flash
from flask.typing import ResponseReturnValue

from app.services.cards import switch
from app.web.forms.form import Form
from app.web.responses import see_invoice
from app.web.visitor import actor, private_pages

pages = private_pages("pay_link", "/invoices/<invoice_id>")


@pages.post("/pay-link")
def set_switch(invoice_id: str) -> ResponseReturnValue:
    included = Form.posted()["included"] == "yes"
    switch.set_pay_link(actor(), invoice_id, included=included)
    flash(f"The payment link is switched {'on' if included else 'off'}.", "success")
    return see_invoice(invoice_id)


@pages.app_template_global()
def pay_link_of(invoice_id: str) -> switch.PayLink:
    return switch.get_pay_link(actor(), invoice_id)
