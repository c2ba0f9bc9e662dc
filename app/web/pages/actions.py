"""The buttons on an invoice's page. A refusal comes back on that page, with what was typed."""

from decimal import Decimal

from flask import flash, request
from flask.typing import ResponseReturnValue

from app.domain.errors import InvalidInput, Refusal
from app.domain.money import to_major
from app.services import client_credit, completing, drafting, filing, issuing, payments, voiding, writing_off
from app.services.approvals import policy, requests
from app.services.errors import Conflict, EditedElsewhere, QuotaReached
from app.services.records import get_invoice
from app.services.voiding import Destination
from app.web.forms.details import read_details
from app.web.forms.form import Form
from app.web.once import create_once
from app.web.pages.invoice import download_on_arrival, invoice_page
from app.web.responses import see, see_invoice
from app.web.visitor import actor, private_pages

pages = private_pages("actions", "/invoices/<invoice_id>")


@pages.before_request
def _check_it_is_ours() -> None:
    """Before any field is read, so that another account's invoice is a 404 whatever the form holds."""
    get_invoice(actor(), _invoice_id())


@pages.post("/details")
def save_details(invoice_id: str) -> ResponseReturnValue:
    completing.complete(actor(), invoice_id, **read_details(Form.posted()))
    return _done(invoice_id, "Details saved.")


@pages.post("/issue")
def issue(invoice_id: str) -> ResponseReturnValue:
    """Details typed beside the invoice are saved first, or they would be missing from it for good."""
    form = Form.posted()
    record = completing.complete_and_issue(actor(), invoice_id, **read_details(form))
    if form["then"] == "download":
        download_on_arrival(invoice_id)
    return _done(invoice_id, f"Issued as {record.invoice.number}.")


@pages.post("/mark-paid")
def mark_paid(invoice_id: str) -> ResponseReturnValue:
    form = Form.posted()
    payments.mark_paid(actor(), invoice_id, form.day("paid_on"), receipt=bool(form["receipt"]))
    return _done(invoice_id, "Marked as paid.")


@pages.post("/payments/<payment_id>/reverse")
def reverse_payment(invoice_id: str, payment_id: str) -> ResponseReturnValue:
    payments.reverse_payment(actor(), invoice_id, payment_id)
    return _done(invoice_id, "Payment reversed.")


@pages.post("/void")
def void(invoice_id: str) -> ResponseReturnValue:
    form = Form.posted()
    destination = next((each for each in Destination if each == form["payments"]), None)
    redrafting = destination is Destination.REDRAFT or form["then"] == "redraft"
    if policy.is_required(actor()):
        requests.request_void(actor(), invoice_id, form["reason"], payments=destination, redraft=redrafting)
        return _done(invoice_id, "Nothing is voided yet. A second person has to approve it.")
    if redrafting:
        redraft = voiding.void_and_redraft(actor(), invoice_id, form["reason"], payments=destination)
        return _done(redraft.id, "The invoice is now void. Correct this draft, then issue it.")
    record = voiding.void(actor(), invoice_id, form["reason"], payments=destination)
    return _done(invoice_id, f"{record.invoice.number} is now void.")


@pages.post("/write-off")
def write_off(invoice_id: str) -> ResponseReturnValue:
    try:
        writing_off.write_off(actor(), invoice_id, Form.posted()["write_off.reason"])
    except InvalidInput as error:
        # Voiding, on the same page, has a reason of its own.
        raise InvalidInput("write_off.reason", str(error)) from error
    return _done(invoice_id, "Written off.")


@pages.post("/write-off/reverse")
def take_write_off_back(invoice_id: str) -> ResponseReturnValue:
    writing_off.take_back(actor(), invoice_id)
    return _done(invoice_id, "The write-off is taken back.")


@pages.post("/apply-credit")
def apply_credit(invoice_id: str) -> ResponseReturnValue:
    form = Form.posted()
    create_once(form, lambda: client_credit.apply_credit(actor(), invoice_id, _shown(invoice_id, form)))
    return _done(invoice_id, "Credit applied.")


@pages.post("/refund-credit")
def refund_credit(invoice_id: str) -> ResponseReturnValue:
    form = Form.posted()
    create_once(form, lambda: client_credit.refund_credit(actor(), invoice_id, _shown(invoice_id, form)))
    return _done(invoice_id, "Marked as refunded.")


@pages.post("/duplicate")
def duplicate(invoice_id: str) -> ResponseReturnValue:
    copy_id = create_once(Form.posted(), lambda: drafting.duplicate(actor(), invoice_id))
    return _done(copy_id, "This is the copy, as a new draft.")


@pages.post("/archive")
def archive(invoice_id: str) -> ResponseReturnValue:
    filing.set_archived(actor(), invoice_id, archived=True)
    return _done(invoice_id, "Archived. Anything owed on it still counts.")


@pages.post("/restore")
def restore(invoice_id: str) -> ResponseReturnValue:
    filing.set_archived(actor(), invoice_id, archived=False)
    return _done(invoice_id, "Restored to your invoices.")


@pages.post("/delete")
def delete(invoice_id: str) -> ResponseReturnValue:
    drafting.delete_draft(actor(), invoice_id)
    flash("Draft deleted.", "success")
    return see("overview.invoices")


@pages.post("/replace-link")
def replace_link(invoice_id: str) -> ResponseReturnValue:
    issuing.replace_link(actor(), invoice_id)
    return _done(invoice_id, "The link is replaced. The old one no longer works.")


@pages.post("/notes")
def save_notes(invoice_id: str) -> ResponseReturnValue:
    form = Form.posted()
    filing.set_internal_notes(actor(), invoice_id, form["internal_notes"], seen=form["notes_seen"])
    return _done(invoice_id, "Notes saved.")


@pages.post("/client-match")
def settle_client_match(invoice_id: str) -> ResponseReturnValue:
    correct = Form.posted()["correct"] == "yes"
    drafting.settle_client_match(actor(), invoice_id, correct=correct)
    return _done(invoice_id, "Client confirmed." if correct else "Changed to a new client.")


@pages.errorhandler(InvalidInput)
@pages.errorhandler(Conflict)
@pages.errorhandler(QuotaReached)
def _refused(refusal: Refusal) -> ResponseReturnValue:
    form = Form.posted()
    if isinstance(refusal, QuotaReached):
        return invoice_page(_invoice_id(), form, quota_reached=refusal.quota), 402
    if isinstance(refusal, InvalidInput):
        form.errors[refusal.field] = str(refusal)
        return invoice_page(_invoice_id(), form), 422
    advice = " Here it is as it stands now. Check it, then try again." if isinstance(refusal, EditedElsewhere) else ""
    return invoice_page(_invoice_id(), form, problem=f"{refusal}{advice}"), 409


def _shown(invoice_id: str, form: Form) -> Decimal | None:
    """The amount beside the button, so that a page left open cannot move more than it said."""
    currency = get_invoice(actor(), invoice_id).invoice.currency
    return to_major(form.whole_number("shown"), currency) if form["shown"] else None


def _invoice_id() -> str:
    return str((request.view_args or {})["invoice_id"])


def _done(invoice_id: str, message: str) -> ResponseReturnValue:
    flash(message, "success")
    return see_invoice(invoice_id)
