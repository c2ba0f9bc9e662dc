"""Stored credit notes as the ways in see them."""

from dataclasses import dataclass

from app.documents.filenames import pdf_filename
from app.domain.credit_terms import Reason
from app.domain.invoice import Invoice
from app.services.context import Actor, Books
from app.services.errors import NotFound
from app.services.paging import PAGE_SIZE, Page, check_paging, page_of
from app.services.printing import Pdf
from app.services.records import find
from app.store import credit_notes
from app.store.tables.corrections import CreditNoteRow


@dataclass(frozen=True)
class CreditNote:
    """All of it may be shown to the client."""

    id: str
    invoice_id: str
    number: str
    reason: Reason
    document: Invoice
    sha256: str


def get_note(actor: Actor, invoice_id: str, note_id: str) -> CreditNote:
    with actor.reading() as books:
        return note_of(find_note(books, invoice_id, note_id))


def notes_on(actor: Actor, invoice_id: str) -> list[CreditNote]:
    with actor.reading() as books:
        rows = credit_notes.of_invoice(books.session, books.account.id, find(books, invoice_id).id)
        return [note_of(row) for row in rows]


def list_notes(actor: Actor, after: str | None = None, size: int = PAGE_SIZE) -> Page[CreditNote]:
    check_paging("", after, size)
    with actor.reading() as books:
        return page_of(credit_notes.newest(books.session, books.account.id, after, size + 1), size, note_of)


def note_pdf(actor: Actor, invoice_id: str, note_id: str) -> Pdf:
    """The bytes that were stored when it was issued."""
    with actor.reading() as books:
        row = find_note(books, invoice_id, note_id)
        return Pdf(pdf_filename(row.issued), row.pdf)


def find_note(books: Books, invoice_id: str, note_id: str) -> CreditNoteRow:
    row = credit_notes.get(books.session, books.account.id, note_id) if note_id.isalnum() else None
    if row is None or row.invoice_id != invoice_id:
        raise NotFound("credit note")
    return row


def note_of(row: CreditNoteRow) -> CreditNote:
    return CreditNote(row.id, row.invoice_id, row.number, Reason(row.reason), row.issued, row.sha256)
