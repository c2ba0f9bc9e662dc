"""An issued invoice or credit note as an e-invoice. Nothing here changes anything."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum

from app.documents.einvoice.cii import write_cii
from app.documents.einvoice.mapping import e_invoice
from app.documents.einvoice.obstacles import Inexpressible as Inexpressible
from app.documents.einvoice.ubl import write_ubl
from app.documents.filenames import pdf_filename
from app.domain.invoice import Invoice
from app.services import printing
from app.services.context import Actor
from app.services.credits import notes
from app.services.errors import Conflict, NotYetIssued
from app.services.records import get_invoice

PDF, XML = "application/pdf", "application/xml"


class Format(StrEnum):
    FACTUR_X = "factur-x"
    UBL = "ubl"
    CII = "cii"


@dataclass(frozen=True)
class Export:
    filename: str
    media_type: str
    content: bytes


def export_invoice(actor: Actor, invoice_id: str, wanted: Format) -> Export:
    """As it was issued: later payments and credits are documents of their own."""
    record = get_invoice(actor, invoice_id)
    if record.invoice.number is None:
        raise NotYetIssued
    if record.standing.voided:
        raise Conflict(f"{record.invoice.number} is void, and an e-invoice of it would ask to be paid.")
    return _export(record.invoice, wanted, lambda: printing.pdf_as_issued(actor, invoice_id))


def export_credit_note(actor: Actor, invoice_id: str, note_id: str, wanted: Format) -> Export:
    note = notes.get_note(actor, invoice_id, note_id)
    return _export(note.document, wanted, lambda: notes.note_pdf(actor, invoice_id, note_id))


def reasons_against(document: Invoice) -> tuple[str, ...]:
    """Why an issued document has no e-invoice. Empty if it has one."""
    try:
        e_invoice(document)
    except Inexpressible as refusal:
        return refusal.reasons
    return ()


def is_worth_offering(document: Invoice) -> bool:
    """Nobody asks for EN 16931 inside the United States."""
    return not {document.seller.country, document.content.client.country} <= {"US", ""}


def _export(document: Invoice, wanted: Format, printed: Callable[[], printing.Pdf]) -> Export:
    model, stem = e_invoice(document), f"{pdf_filename(document).removesuffix('.pdf')}-{wanted}"
    if wanted is not Format.FACTUR_X:
        return Export(f"{stem}.xml", XML, write_ubl(model) if wanted is Format.UBL else write_cii(model))
    # pypdf and Pillow are slow to import.
    from app.documents.einvoice.facturx import write_factur_x

    return Export(f"{stem}.pdf", PDF, write_factur_x(model, printed().content))
