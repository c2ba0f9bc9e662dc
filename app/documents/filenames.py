"""Names for downloads: ASCII only, so they are safe in a header and on any disk."""

from slugify import slugify

from app.domain.invoice import Invoice


def pdf_filename(invoice: Invoice) -> str:
    number = slugify(invoice.number or "draft", lowercase=False, max_length=60) or "invoice"
    client = slugify(invoice.content.client.name, max_length=60, word_boundary=True, save_order=True)
    return f"{number}-{client}.pdf" if client else f"{number}.pdf"
