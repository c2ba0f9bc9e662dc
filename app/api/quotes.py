"""Routes for quotes."""

import datetime

from flask import Response
from pydantic import Field, StrictBool

from app.api import invoice_shapes, shapes
from app.api.declaring import route, sent_body
from app.api.mails import OutgoingMail, present_mail
from app.api.presenting import present
from app.api.replies import PDF, earlier_reply, reply_with_file, reply_with_page, write_once
from app.api.routing import caller, spend
from app.api.schemas import AtVersion, Description, PageQuery, Schema, Sentence
from app.api.values import Figure, Text, Whole
from app.documents.flat import Json, flat_invoice, flat_money
from app.domain.instalments import Part
from app.domain.quote import QuoteStatus
from app.domain.status import Standing
from app.services.mail.sending import Cover
from app.services.quotes import answering, converting, drafts, from_text, issuing, mailing, records
from app.throttle import Allowance


class QuoteMail(Schema):
    to: Text | None = None
    subject: Text | None = None
    message: Text | None = None
    copy_to_me: StrictBool = False
    version: Whole | None = None


class QuoteOutcome(Schema):
    outcome: Text = Field(description="accepted, declined or withdrawn.")


class QuotePart(Schema):
    part: Part = Part.WHOLE
    percent: Figure | None = Field(default=None, description="Of a deposit.")
    amount: Figure | None = Field(default=None, description="Of a deposit. Before tax, unless the prices include it.")


class Instalment(shapes.Shape):
    part: Part
    invoice_id: str
    number: str | None


class Quote(invoice_shapes.Charges):
    id: str
    number: str | None = Field(description="Null until it is issued.")
    status: QuoteStatus
    version: int
    client_id: str | None
    date: datetime.date
    expires: datetime.date
    decided_on: datetime.date | None
    public_url: str | None
    invoices: list[Instalment]
    difference: shapes.Money = Field(description="What its invoices come to above the quote, once all are drafted.")


_QUOTE = "/quotes/<quote_id>"


@route("GET /quotes", "List quotes, newest first", query=PageQuery, reply=shapes.page_of(Quote))
def list_quotes(query: PageQuery) -> Response:
    return reply_with_page(records.list_quotes(caller(), query.after, query.limit), present_quote)


@route(
    "POST /quotes",
    "Draft a quote from words",
    body=Description,
    reply=Quote,
    status=201,
    example={"text": "Quote Acme $500 for a logo, valid for 14 days"},
    own_transaction=True,
)
def create_quote(given: Description) -> Response:
    """Text that leaves something open gets a 422 with `question_details`, as for an invoice."""
    spend(Allowance.GENERATION)
    if earlier := earlier_reply(sent_body()):
        return earlier
    reading, expires = from_text.read_quote(caller(), given.text, given.answers)
    draft, client_id = reading.proposal.draft, reading.client_id
    return write_once(
        sent_body(),
        lambda: present_quote(drafts.create_quote(caller(), draft, expires=expires, client_id=client_id)),
        201,
    )


@route(f"GET {_QUOTE}", "Read a quote", reply=Quote)
def read_quote(quote_id: str) -> Json:
    return present_quote(records.get_quote(caller(), quote_id))


@route(f"DELETE {_QUOTE}", "Delete a quote's draft", status=204)
def delete_quote(quote_id: str) -> None:
    drafts.delete_quote(caller(), quote_id)


@route(f"POST {_QUOTE}/amend", "Change a quote's draft", body=Sentence, reply=Quote, example={"text": "10% off"})
def amend_quote(quote_id: str, given: Sentence) -> Json:
    return present_quote(drafts.amend_quote(caller(), quote_id, given.text, given.answers, version=given.version))


@route(f"POST {_QUOTE}/issue", "Issue a quote without mailing it", body=AtVersion, reply=Quote)
def issue_quote(quote_id: str, given: AtVersion) -> Json:
    return present_quote(issuing.issue_quote(caller(), quote_id, version=given.version))


@route(f"GET {_QUOTE}/pdf", "Download a quote's PDF", reply=PDF)
def quote_pdf(quote_id: str) -> Response:
    pdf = issuing.quote_pdf(caller(), quote_id)
    return reply_with_file(pdf.content, pdf.filename)


@route(
    f"POST {_QUOTE}/send",
    "E-mail a quote, issuing it first",
    body=QuoteMail,
    reply=OutgoingMail,
    status=202,
    example={"to": "accounts@example.com"},
)
def send_quote(quote_id: str, given: QuoteMail) -> Json:
    cover = Cover(given.to, given.subject, given.message, given.copy_to_me, version=given.version)
    return present_mail(mailing.send_quote(caller(), quote_id, cover))


@route(
    f"POST {_QUOTE}/outcome",
    "Record the answer to a quote, or withdraw it",
    body=QuoteOutcome,
    reply=Quote,
    example={"outcome": "accepted"},
)
def record_quote_outcome(quote_id: str, given: QuoteOutcome) -> Json:
    return present_quote(answering.record_outcome(caller(), quote_id, given.outcome))


@route(
    f"POST {_QUOTE}/invoices",
    "Draft an invoice from a quote",
    body=QuotePart,
    reply=invoice_shapes.Invoice,
    status=201,
    example={"part": "deposit", "percent": "30"},
    created_in="/invoices",
)
def invoice_quote(quote_id: str, given: QuotePart) -> Json:
    """The whole, or a deposit and, once that is issued, the final invoice. Each part is billed once."""
    return present(converting.invoice_quote(caller(), quote_id, given.part, percent=given.percent, amount=given.amount))


def present_quote(quote: records.QuoteRecord) -> Json:
    document = quote.document
    flat = flat_invoice(document, Standing(document.totals.total, document.due_date))
    return {
        "id": quote.id,
        "number": document.number,
        "status": quote.status.value,
        "version": quote.version,
        "client_id": quote.client_id,
        "date": document.invoice_date.isoformat(),
        "expires": quote.expires.isoformat(),
        "decided_on": quote.decided_on and quote.decided_on.isoformat(),
        "public_url": quote.public_url,
        **{key: flat[key] for key in invoice_shapes.Charges.model_fields},
        "invoices": [
            {"part": each.part.value, "invoice_id": each.invoice_id, "number": each.number}
            for each in quote.instalments
        ],
        "difference": flat_money(quote.difference, document.currency),
    }
