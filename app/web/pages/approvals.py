"""Deciding on a colleague's void or credit note, and the switch that asks for that."""

from flask import flash, request
from flask.typing import ResponseReturnValue

from app.services.approvals import policy, requests
from app.web.responses import see, see_invoice
from app.web.visitor import actor, private_pages

pages = private_pages("approvals", "/approvals")


@pages.app_template_global()
def approval_is_required() -> bool:
    return policy.is_required(actor())


@pages.app_template_global()
def approval_on(invoice_id: str) -> requests.Approval | None:
    return requests.waiting_on(actor(), invoice_id)


@pages.app_template_global()
def approvals_waiting() -> list[requests.Approval]:
    return requests.list_waiting(actor())


@pages.post("/<approval_id>/approve")
def approve(approval_id: str) -> ResponseReturnValue:
    approved = requests.approve(actor(), approval_id)
    flash("Approved and done.", "success")
    return see_invoice(approved.invoice_id)


@pages.post("/<approval_id>/decline")
def decline(approval_id: str) -> ResponseReturnValue:
    declined = requests.decline(actor(), approval_id)
    flash("The request is closed, and the invoice stays as it is.", "success")
    return see_invoice(declined.invoice_id)


@pages.post("/policy")
def set_policy() -> ResponseReturnValue:
    required = request.form.get("required") == "yes"
    policy.set_required(actor(), required=required)
    flash(f"Voids and credit notes {'now need a' if required else 'no longer need a'} second person.", "success")
    return see("team.show")
