"""Routes for invoices."""

from dataclasses import asdict, replace

from flask import Response

from app.api import drafts, shapes
from app.api.bodies import json_body, validated
from app.api.declaring import route
from app.api.invoice_shapes import Invoice
from app.api.presenting import present
from app.api.replies import PDF, earlier_reply, reply_with_file, reply_with_page, write_once
from app.api.routing import caller, spend
from app.api.schemas import AtVersion, Description, InvoiceFields, InvoiceQuery, MarkPaid, Sentence
from app.documents.flat import Json
from app.domain.errors import InvalidInput, check_text
from app.reading.proposal import MAX_DESCRIPTION
from app.services import amending, describing, drafting, issuing, listing, payments, printing, records
from app.services.errors import NotAllowed, QuotaReached
from app.throttle import Allowance


class Change(shapes.Shape):
    label: str
    before: str
    after: str


class AmendedInvoice(Invoice):
    changes: list[Change]


_EXAMPLE = {"client": "Acme", "lines": [{"description": "Design", "quantity": "2", "unit": "hours", "rate": "50"}]}


@route("GET /invoices", "List invoices, newest first", query=InvoiceQuery, reply=shapes.page_of(Invoice))
def list_invoices(query: InvoiceQuery) -> Response:
    archived = {"true": True, "false": False, "all": None}[query.archived]
    wanted = listing.InvoiceFilter(
        query.search, query.status, query.unpaid, query.client_id, archived, query.first, query.last
    )
    return reply_with_page(listing.list_invoices(caller(), wanted, query.after, query.limit), present)


@route(
    "POST /invoices",
    "Create a draft, from words or from fields",
    body=(Description, InvoiceFields),
    reply=Invoice,
    status=201,
    example=_EXAMPLE,
    own_transaction=True,
)
def create_invoice() -> Response:
    """Send `text`, or fields, but not both. Of the fields only `lines` is needed: the account's defaults fill in the
    rest. Text that leaves something open gets a 422 with `question_details`. Send it again with `answers`, by each
    question's `key`.
    """
    body: Json = {}
    try:
        body = json_body()
    finally:
        spend(Allowance.GENERATION if "text" in body else Allowance.API)
    if "text" in body:
        return _create_from_text(body)
    given = validated(InvoiceFields, body)
    return write_once(body, lambda: present(drafts.create(caller(), given)), 201)


@route("GET /invoices/<invoice_id>", "Read an invoice", reply=Invoice)
def read_invoice(invoice_id: str) -> Json:
    return present(records.get_invoice(caller(), invoice_id))


@route(
    "POST /invoices/<invoice_id>", "Update a draft", body=InvoiceFields, reply=Invoice, example={"po_number": "4471"}
)
def update_invoice(invoice_id: str, given: InvoiceFields) -> Json:
    """Only the keys that you name change, and null goes back to the account's default. You can read an invoice, change
    a key and post it all back. Of `due` and `terms_days`, or `discount` and `discount_percent`, the one you changed
    wins. A figure that is worked out, such as `total`, must be right or be the one you read.
    """
    return present(drafts.update(caller(), invoice_id, given))


@route("DELETE /invoices/<invoice_id>", "Delete a draft", status=204)
def delete_invoice(invoice_id: str) -> None:
    drafting.delete_draft(caller(), invoice_id)


@route(
    "POST /invoices/<invoice_id>/amend",
    "Change a draft by a sentence",
    body=Sentence,
    reply=AmendedInvoice,
    example={"text": "due Friday"},
)
def amend_invoice(invoice_id: str, given: Sentence) -> Json:
    amended = amending.amend(caller(), invoice_id, given.text, given.answers, version=given.version)
    return present(amended.record) | {"changes": [asdict(each) for each in amended.differences]}


@route("POST /invoices/<invoice_id>/undo", "Take back the last change by a sentence", body=AtVersion, reply=Invoice)
def undo_amendment(invoice_id: str, given: AtVersion) -> Json:
    """Only if the draft has not been edited since."""
    return present(amending.undo(caller(), invoice_id, version=given.version))


@route("POST /invoices/<invoice_id>/mark-sent", "Issue a draft without mailing it", body=AtVersion, reply=Invoice)
def mark_sent(invoice_id: str, given: AtVersion) -> Json:
    """A second time changes nothing."""
    return present(issuing.issue(caller(), invoice_id, version=given.version))


@route("POST /invoices/<invoice_id>/mark-paid", "Settle an issued invoice's balance", body=MarkPaid, reply=Invoice)
def mark_paid(invoice_id: str, given: MarkPaid) -> Json:
    return present(payments.mark_paid(caller(), invoice_id, given.paid_on, receipt=given.receipt))


@route("GET /invoices/<invoice_id>/pdf", "Download the PDF as it stands", reply=PDF)
def invoice_pdf(invoice_id: str) -> Response:
    """A draft's says DRAFT, and it stays a draft. The header `Payment-Link: missing` means that Stripe has not made a
    laptop's link.
    """
    try:
        pdf = printing.pdf_to_send(caller(), invoice_id)
    except NotAllowed:
        # A read token cannot have the link made.
        pdf = replace(printing.current_pdf(caller(), invoice_id), lacks_pay_link=True)
    response = reply_with_file(pdf.content, pdf.filename)
    if pdf.lacks_pay_link:
        response.headers["Payment-Link"] = "missing"
    return response


@route("GET /invoices/<invoice_id>/pdf-as-issued", "Download the PDF as it was issued", reply=PDF)
def invoice_pdf_as_issued(invoice_id: str) -> Response:
    pdf = printing.pdf_as_issued(caller(), invoice_id)
    return reply_with_file(pdf.content, pdf.filename)


def _create_from_text(body: Json) -> Response:
    if mixed := sorted(body.keys() & InvoiceFields.model_fields.keys()):
        raise InvalidInput(mixed[0], "Send either text or fields. Say it in the text, or update the draft afterwards.")
    given = validated(Description, body)
    check_text("text", given.text, MAX_DESCRIPTION)
    if earlier := earlier_reply(body):
        return earlier
    try:
        # This may call a language model, so it stays outside the transaction.
        reading = describing.read(caller(), given.text, given.answers)
    except QuotaReached:
        # This very request, sent twice at once, may have just taken the month's last invoice.
        if earlier := earlier_reply(body):
            return earlier
        raise
    return write_once(body, lambda: present(describing.accept(caller(), reading)), 201)
