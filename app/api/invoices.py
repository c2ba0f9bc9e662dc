"""Routes for invoices."""

from dataclasses import asdict
from io import BytesIO

from flask import Response, request, send_file

from app.api import drafts
from app.api.bodies import json_body, validated
from app.api.presenting import present
from app.api.replies import earlier_reply, reply, reply_with_page, write_once
from app.api.routing import api, caller, spend
from app.api.schemas import AtVersion, Description, InvoiceFields, InvoiceQuery, MarkPaid, Sentence
from app.documents.flat import Json
from app.domain.errors import InvalidInput, check_text
from app.reading.proposal import MAX_DESCRIPTION
from app.services import amending, describing, drafting, issuing, listing, payments, printing, records
from app.services.errors import QuotaReached
from app.throttle import Allowance


@api.get("/invoices")
def list_invoices() -> Response:
    query = validated(InvoiceQuery, request.args.to_dict())
    archived = {"true": True, "false": False, "all": None}[query.archived]
    wanted = listing.InvoiceFilter(query.search, query.status, query.unpaid, query.client_id, archived)
    return reply_with_page(listing.list_invoices(caller(), wanted, query.after, query.limit), present)


@api.post("/invoices")
def create_invoice() -> Response:
    body: Json = {}
    try:
        body = json_body()
    finally:
        spend(Allowance.GENERATION if "text" in body else Allowance.API)
    if "text" in body:
        return _create_from_text(body)
    given = validated(InvoiceFields, body)
    return write_once(body, lambda: present(drafts.create(caller(), given)), 201)


@api.get("/invoices/<invoice_id>")
def read_invoice(invoice_id: str) -> Response:
    return reply(present(records.get_invoice(caller(), invoice_id)))


@api.post("/invoices/<invoice_id>")
def update_invoice(invoice_id: str) -> Response:
    given = validated(InvoiceFields, body := json_body())
    return write_once(body, lambda: present(drafts.update(caller(), invoice_id, given)))


@api.delete("/invoices/<invoice_id>")
def delete_invoice(invoice_id: str) -> Response:
    drafting.delete_draft(caller(), invoice_id)
    return Response(status=204)


@api.post("/invoices/<invoice_id>/amend")
def amend_invoice(invoice_id: str) -> Response:
    given = validated(Sentence, body := json_body())

    def amend() -> Json:
        amended = amending.amend(caller(), invoice_id, given.text, given.answers, version=given.version)
        return present(amended.record) | {"changes": [asdict(each) for each in amended.differences]}

    return write_once(body, amend)


@api.post("/invoices/<invoice_id>/undo")
def undo_amendment(invoice_id: str) -> Response:
    given = validated(AtVersion, body := json_body())
    return write_once(body, lambda: present(amending.undo(caller(), invoice_id, version=given.version)))


@api.post("/invoices/<invoice_id>/mark-sent")
def mark_sent(invoice_id: str) -> Response:
    given = validated(AtVersion, body := json_body())
    return write_once(body, lambda: present(issuing.issue(caller(), invoice_id, version=given.version)))


@api.post("/invoices/<invoice_id>/mark-paid")
def mark_paid(invoice_id: str) -> Response:
    given = validated(MarkPaid, body := json_body())
    return write_once(
        body, lambda: present(payments.mark_paid(caller(), invoice_id, given.paid_on, receipt=given.receipt))
    )


@api.get("/invoices/<invoice_id>/pdf")
def invoice_pdf(invoice_id: str) -> Response:
    pdf = printing.pdf_to_send(caller(), invoice_id)
    response = send_file(BytesIO(pdf.content), "application/pdf", as_attachment=True, download_name=pdf.filename)
    if pdf.lacks_pay_link:
        response.headers["Payment-Link"] = "missing"
    return response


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
