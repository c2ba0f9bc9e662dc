"""One invoice's page and its PDFs. Nothing here changes it."""

from typing import Any

from flask import Response, flash, make_response, render_template, request, session, url_for
from flask.typing import ResponseReturnValue

from app.current import runtime
from app.domain.status import Status
from app.services import amending, client_credit, issuing, payments, printing, timeline, voiding, writing_off
from app.services.records import get_invoice
from app.web.forms.details import details_of
from app.web.forms.form import Form
from app.web.responses import see, send_pdf
from app.web.visitor import actor, private_pages, profile

pages = private_pages("invoice", "/invoices/<invoice_id>")

_DOWNLOAD = "download"
_LACKS_LINK = "The PDF has no payment link, as Stripe has not made one. Send it as it is, or download it again later."


@pages.get("")
def show(invoice_id: str) -> Response:
    response = make_response(invoice_page(invoice_id, Form()))
    if session.get(_DOWNLOAD) == invoice_id:
        del session[_DOWNLOAD]
        download = url_for("invoice.pdf", invoice_id=invoice_id, as_is=request.args.get("as_is"))
        response.headers["Refresh"] = f"0; url={download}"
    return response


@pages.get("/pdf")
def pdf(invoice_id: str) -> ResponseReturnValue:
    printed = (printing.current_pdf if "as_is" in request.args else printing.pdf_to_send)(actor(), invoice_id)
    if printed.lacks_pay_link:
        flash(_LACKS_LINK, "warning")
        # A download loads no page, so the seller would send the PDF before seeing the warning.
        if request.headers.get("Sec-Fetch-Mode") == "navigate":
            download_on_arrival(invoice_id)
            return see("invoice.show", invoice_id=invoice_id, as_is=1)
    return send_pdf(printed, download="inline" not in request.args)


@pages.get("/pdf-as-issued")
def pdf_as_issued(invoice_id: str) -> Response:
    return send_pdf(printing.pdf_as_issued(actor(), invoice_id))


def download_on_arrival(invoice_id: str) -> None:
    """The page loads first and then fetches the PDF, so it shows the new state, with or without JavaScript."""
    session[_DOWNLOAD] = invoice_id


def _by_field(gaps: list[issuing.Gap]) -> dict[str, str]:
    return {gap.field: " ".join(each.message for each in gaps if each.field == gap.field) for gap in gaps}


def invoice_page(invoice_id: str, typed: Form, **extras: Any) -> str:
    record = get_invoice(actor(), invoice_id)
    is_draft = record.status is Status.DRAFT
    stored = details_of(record.invoice) | {
        "payment_instructions": profile().business.payment_instructions,
        "internal_notes": record.internal_notes,
        "paid_on": profile().today.isoformat(),
        "payment.paid_on": profile().today.isoformat(),
    }
    return render_template(
        "invoices/show.html",
        record=record,
        is_draft=is_draft,
        form=Form(stored | typed.values, typed.errors),
        gaps=_by_field(issuing.gaps_in(record)) if is_draft else {},
        amended=amending.last_change(actor(), invoice_id) if is_draft else None,
        payments=payments.list_payments(actor(), invoice_id),
        can_send_receipt=not is_draft and payments.can_send_receipt(actor(), invoice_id),
        applicable_credit=client_credit.applicable(actor(), invoice_id),
        write_off=writing_off.standing_write_off(actor(), invoice_id) if record.standing.written_off else None,
        replacement=voiding.replacement(actor(), invoice_id),
        timeline=timeline.timeline(actor(), invoice_id),
        viewer=actor().email,
        link_is_public=runtime().settings.is_public,
        **extras,
    )
