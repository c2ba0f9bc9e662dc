"""An invoice's PDF: as it stands today, or as it was issued."""

from dataclasses import dataclass

from app.documents.filenames import pdf_filename
from app.documents.pdf import render_pdf
from app.services.context import Actor
from app.services.errors import NotYetIssued
from app.services.records import InvoiceRecord, Statement, find, get_invoice
from app.settings import Settings
from app.store import invoices


@dataclass(frozen=True)
class Pdf:
    filename: str
    content: bytes


def print_statement(statement: Statement, link: str | None = None) -> Pdf:
    content = render_pdf(statement.invoice, statement.standing, statement.status, link)
    return Pdf(pdf_filename(statement.invoice), content)


def print_record(record: InvoiceRecord, settings: Settings) -> Pdf:
    # A link to a laptop would be dead for the client.
    return print_statement(record, record.public_url if settings.is_public else None)


def current_pdf(actor: Actor, invoice_id: str) -> Pdf:
    """Never issues: a draft's says DRAFT."""
    return print_record(get_invoice(actor, invoice_id), actor.runtime.settings)


def pdf_as_issued(actor: Actor, invoice_id: str) -> Pdf:
    with actor.reading() as books:
        row = find(books, invoice_id)
        kept = invoices.issued_pdf(books.session, books.account.id, row.id)
        if row.issued is None or kept is None:
            raise NotYetIssued
        return Pdf(pdf_filename(row.issued), kept.content)
