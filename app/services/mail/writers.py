"""Turning a waiting mail into a letter, from the books as they stand at that moment."""

from collections.abc import Callable
from dataclasses import replace

from app.documents.filenames import pdf_filename
from app.documents.letters import wording
from app.documents.letters.letter import Letter
from app.documents.letters.mime import Parcel
from app.documents.letters.wording import Matter
from app.services import printing
from app.services.cards import links, offers
from app.services.context import Actor, Books
from app.services.credits import notes
from app.services.mail import posting
from app.services.mail.addresses import reply_address
from app.services.mail.posting import Kind, Withdrawn
from app.services.records import find, record_of
from app.store import invoices
from app.store.tables import InvoiceRow
from app.store.tables.mail import MailRow


def matter_of(books: Books, row: InvoiceRow) -> Matter:
    """For the client, to whom a link to a laptop would be dead."""
    record, reply_to = record_of(books, row), reply_address(books)
    name = record.invoice.seller.name or books.business.name or reply_to
    link = (record.public_url or "") if books.settings.is_public else ""
    pay_url = (offers.offer_of(books, row).url or "") if row.number else ""
    return Matter(record.invoice, record.standing, record.status, name, reply_to, link, pay_url)


def write_invoice(actor: Actor, mail: MailRow) -> Parcel:
    return with_invoice_pdf(actor, mail, _invoice_letter)


def with_invoice_pdf(actor: Actor, mail: MailRow, write: Callable[[Actor, MailRow], Letter]) -> Parcel:
    invoice_id = mail.invoice_id or ""
    links.ensure_link(actor, invoice_id)
    letter = write(actor, mail)
    while True:
        pdf = printing.current_pdf(actor, invoice_id)
        # A payment may land while the PDF is drawn, and the two must agree.
        before, letter = letter, write(actor, mail)
        if letter == before:
            return Parcel(letter, pdf.filename, pdf.content)


def write_credit_note(actor: Actor, mail: MailRow) -> Parcel:
    with actor.reading() as books:
        row = find(books, mail.invoice_id or "")
        note = notes.find_note(books, row.id, mail.about_id)
        letter = wording.credit_letter(matter_of(books, row), note.issued, mail.recipient, mail.subject, mail.message)
        return Parcel(replace(letter, brand=note.issued.look.brand), pdf_filename(note.issued), note.pdf)


def write_acknowledgement(actor: Actor, mail: MailRow) -> Parcel:
    with actor.reading() as books:
        row = find(books, mail.invoice_id or "")
        payments = invoices.payments(books.session, books.account.id, row.id)
        if any(each.reverses_id == mail.about_id for each in payments):
            raise Withdrawn("The payment was reversed before this could be sent.")
        payment = next(each for each in payments if each.id == mail.about_id)
        if mail.kind == Kind.RECEIPT:
            matter = matter_of(books, row)
            receipt = wording.receipt(matter, mail.recipient, payment.amount, payment.paid_on)
            return Parcel(replace(receipt, brand=matter.invoice.look.brand))
        return Parcel(wording.payment_notice(_for_seller(books, row), mail.recipient, payment.amount, payment.paid_on))


def write_alert(actor: Actor, mail: MailRow) -> Parcel:
    with actor.reading() as books:
        matter = _for_seller(books, find(books, mail.invoice_id or ""))
        return Parcel(wording.alert(matter, mail.recipient, mail.subject, mail.message))


def write_notice(actor: Actor, mail: MailRow) -> Parcel:
    with actor.reading() as books:
        return Parcel(posting.open_notice(books, mail))


def _invoice_letter(actor: Actor, mail: MailRow) -> Letter:
    with actor.reading() as books:
        row = find(books, mail.invoice_id or "")
        if row.voided_at:
            raise Withdrawn("The invoice was voided before this could be sent.")
        matter = matter_of(books, row)
        letter = wording.invoice_letter(matter, mail.recipient, mail.subject, mail.message)
        letter = replace(letter, brand=matter.invoice.look.brand)
        # In Vietnam the code is the usual way to pay. The EPC code is left to the PDF.
        return replace(letter, payment_code=matter.printed.payment_code) if matter.invoice.currency == "VND" else letter


def _for_seller(books: Books, row: InvoiceRow) -> Matter:
    link = f"{books.settings.base_url}/dashboard/invoices/{row.id}" if books.settings.is_public else ""
    return replace(matter_of(books, row), link=link)
