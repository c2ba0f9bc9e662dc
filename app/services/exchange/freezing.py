"""What issuing needs: warnings about a draft's rate, and storing that rate for good."""

from dataclasses import replace

from app.domain.invoice import Invoice
from app.services.context import Books
from app.services.exchange import fetching
from app.services.exchange.quoting import note_rate, published_rate, quote_draft
from app.services.records import InvoiceRecord
from app.store import exchange
from app.store.tables import InvoiceRow


def rate_gaps(record: InvoiceRecord) -> list[tuple[str, str]]:
    warnings = record.quote.warnings if record.quote else ()
    return [("exchange_rate", " ".join(warnings))] if warnings else []


def freeze(books: Books, row: InvoiceRow, invoice: Invoice) -> Invoice:
    """The typed figure leaves the content, so that no copy of the invoice inherits it."""
    quote, currency, own = quote_draft(books, row.id, invoice), invoice.currency, books.business.currency
    rate = quote.rate if quote else None
    exchange.forget(books.session, row.id)
    if rate:
        note_rate(books, row.id, currency, rate)
    # The law may want one currency while the account reports in another.
    differs = quote is not None and own not in (currency, quote.home_currency)
    if differs and (for_reports := published_rate(books, currency, own, invoice.invoice_date)):
        note_rate(books, row.id, currency, for_reports)
    fetching.ask_for_rates(books, currency)
    return replace(invoice, exchange=rate, content=replace(invoice.content, exchange_rate=None))
