"""An invoice's PDF: as it stands today, or as it was issued."""

from contextlib import suppress
from dataclasses import dataclass, replace

from app.documents.filenames import pdf_filename
from app.documents.pdf import render_pdf
from app.domain.roles import Role
from app.gateways.errors import Rejected, Unavailable
from app.services.cards import links, offers
from app.services.context import Actor
from app.services.errors import NotYetIssued
from app.services.records import InvoiceRecord, Statement, find, get_invoice, record_of
from app.settings import Settings
from app.store import invoices


@dataclass(frozen=True)
class Pdf:
    filename: str
    content: bytes
    lacks_pay_link: bool = False
    """It should carry a pay link, and Stripe has not made one."""


def print_statement(statement: Statement, link: str | None = None, pay_link: str | None = None) -> Pdf:
    content = render_pdf(statement.invoice, statement.standing, statement.status, link, pay_link)
    return Pdf(pdf_filename(statement.invoice), content)


def print_record(record: InvoiceRecord, settings: Settings) -> Pdf:
    # A link to a laptop would be dead for the client.
    return print_statement(record, record.public_url if settings.is_public else None, record.pay_url)


def current_pdf(actor: Actor, invoice_id: str) -> Pdf:
    """Never issues: a draft's says DRAFT."""
    return print_record(get_invoice(actor, invoice_id), actor.runtime.settings)


def pdf_to_send(actor: Actor, invoice_id: str) -> Pdf:
    """The everyday download. On a laptop it may ask Stripe for the pay link, so call it outside any transaction."""
    record, offer = _with_offer(actor, invoice_id)
    if offer.link_pending:
        with suppress(Unavailable, Rejected):
            # The seller asked for the link when issuing. It is the server's errand, whoever downloads first.
            links.ensure_link(replace(actor, read_only=False, role=Role.OWNER), invoice_id)
        record, offer = _with_offer(actor, invoice_id)
    lacks_link = offer.state is offers.State.PAYABLE and not record.pay_url
    return replace(print_record(record, actor.runtime.settings), lacks_pay_link=lacks_link)


def _with_offer(actor: Actor, invoice_id: str) -> tuple[InvoiceRecord, offers.Offer]:
    with actor.reading() as books:
        row = find(books, invoice_id)
        return record_of(books, row), offers.offer_of(books, row)


def pdf_as_issued(actor: Actor, invoice_id: str) -> Pdf:
    with actor.reading() as books:
        row = find(books, invoice_id)
        kept = invoices.issued_pdf(books.session, books.account.id, row.id)
        if row.issued is None or kept is None:
            raise NotYetIssued
        return Pdf(pdf_filename(row.issued), kept.content)
