"""Seeing an invoice's rate, and typing one in."""

from dataclasses import replace
from decimal import Decimal

from app.domain.errors import InvalidInput
from app.domain.exchange import SUPPLIED, TYPED, ExchangeRate, check_rate, in_home_currency
from app.domain.invoice import Invoice
from app.domain.money import MAX_AMOUNT
from app.services import drafting
from app.services.context import Actor, Books
from app.services.errors import Conflict
from app.services.exchange import fetching
from app.services.exchange.quoting import Quote, doubts, known_rates, note_rate, rate_in
from app.services.records import check_version, draft_in, find, find_issued, record_of
from app.store import exchange
from app.store.tables import InvoiceRow

_NOT_FOREIGN = "This invoice is in your own currency, so it needs no exchange rate."


def get_rate(actor: Actor, invoice_id: str) -> Quote | None:
    """For an issued invoice, the rate that reports use. A draft that is short of a rate queues a fetch."""
    with actor.reading() as books:
        row = find(books, invoice_id)
        quote = _quote(books, row)
        wanted = quote is not None and row.issued is None and fetching.is_wanted(books)
    if wanted:
        with actor.writing(personal=True) as books:
            fetching.queue_fetch(books)
    return quote


def type_rate(actor: Actor, invoice_id: str, rate: Decimal | None, *, version: int) -> Quote | None:
    """None goes back to the published rate. `version` keeps a rate off a draft whose currency has changed since."""
    with actor.writing() as books:
        row = find(books, invoice_id)
        draft = draft_in(row)
        check_version(row, version)
        record = record_of(books, row)
        if record.quote is None:
            raise InvalidInput("exchange_rate", _NOT_FOREIGN)
        typed = None if rate is None else _checked(record.invoice, record.quote.home_currency, rate, TYPED)
        exchange.forget(books.session, row.id)
        if typed:
            note_rate(books, row.id, row.currency, typed)
        drafting.restate(books, row, replace(draft, exchange_rate=typed.rate if typed else None))
        books.audit(row.id, "invoice.exchange_rate_typed" if typed else "invoice.exchange_rate_cleared")
        return _quote(books, row)


def supply_rate(actor: Actor, invoice_id: str, rate: Decimal) -> Quote | None:
    """For reports only: the issued invoice stays as it is. A supplied rate can be corrected, a frozen one cannot."""
    with actor.writing() as books:
        row = find_issued(books, invoice_id)
        quote = _quote(books, row)
        if quote is None:
            raise InvalidInput("exchange_rate", _NOT_FOREIGN)
        if quote.rate and quote.rate.source != SUPPLIED:
            raise Conflict("This invoice was issued with its exchange rate, which cannot change.")
        supplied = _checked(record_of(books, row).invoice, quote.home_currency, rate, SUPPLIED)
        note_rate(books, row.id, row.currency, supplied)
        books.audit(row.id, "invoice.exchange_rate_supplied", rate=f"{supplied.rate:f}", into=quote.home_currency)
        return _quote(books, row)


def _quote(books: Books, row: InvoiceRow) -> Quote | None:
    invoice, home = row.issued, books.business.currency
    if invoice is None:
        return record_of(books, row).quote
    if invoice.currency == home:
        return None
    published, earlier = known_rates(books, row.id, invoice, home)
    rate = next((rate_in(each) for each in exchange.noted(books.session, row.id) if each.home_currency == home), None)
    warnings = doubts(books, invoice, rate, published or earlier) if rate and rate.source == SUPPLIED else ()
    return Quote(home, rate, published, earlier, warnings)


def _checked(invoice: Invoice, home: str, rate: Decimal, source: str) -> ExchangeRate:
    checked = ExchangeRate(home, check_rate(rate), source, invoice.invoice_date)
    if in_home_currency(invoice.totals.total, invoice.currency, checked, invoice.content.bill.rounding) >= MAX_AMOUNT:
        raise InvalidInput("exchange_rate", "At that rate the total is too large for an invoice.")
    return checked
