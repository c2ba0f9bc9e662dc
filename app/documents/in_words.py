"""The total in words, where that is the custom."""

from app.documents.translation import translator
from app.documents.vietnam.words import amount_in_words
from app.domain.invoice import Invoice


def total_in_words(invoice: Invoice) -> tuple[str, ...]:
    if invoice.seller.country != "VN" or not invoice.totals.lines:
        return ()
    _ = translator(invoice.look.language)
    return (_("Total in words: {words}.").format(words=amount_in_words(invoice.totals.total, invoice.currency)),)
