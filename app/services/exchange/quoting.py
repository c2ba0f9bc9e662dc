"""The rate that a draft would be issued at, and what is doubtful about it."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from app.documents import formats
from app.documents.conversion import equation
from app.domain.exchange import ECB, TYPED, ExchangeRate, cross_rate, is_far_from, is_stale, looks_inverted, plain
from app.domain.invoice import Invoice
from app.domain.tax_currency import home_currency, legal_currency
from app.services.context import Books
from app.services.statements import look_of
from app.store import exchange
from app.store.tables.exchange import InvoiceRateRow


@dataclass(frozen=True)
class Quote:
    home_currency: str
    rate: ExchangeRate | None
    published: ExchangeRate | None = None
    last_typed: ExchangeRate | None = None
    """On another invoice. It is only ever a suggestion."""
    warnings: tuple[str, ...] = ()


def quote_draft(books: Books, invoice_id: str, invoice: Invoice) -> Quote | None:
    """None where the draft needs no rate."""
    home = home_currency(invoice, books.business.currency)
    if home is None:
        return None
    published, earlier = known_rates(books, invoice_id, invoice, home)
    typed, warnings = _typed(books, invoice_id, invoice, home)
    if typed:
        rate = ExchangeRate(home, typed, TYPED, invoice.invoice_date)
        return Quote(home, rate, published, earlier, (*warnings, *doubts(books, invoice, rate, published or earlier)))
    if published is None:
        warnings.append(_lacking(invoice, home))
    elif is_stale(published.dated, min(invoice.invoice_date, books.today)):
        day = formats.day(published.dated, look_of(books.business).locale)
        warnings.append(f"No current exchange rate could be had, so this uses the last known one, of {day}.")
    return Quote(home, published, published, earlier, tuple(warnings))


def known_rates(
    books: Books, invoice_id: str, invoice: Invoice, home: str
) -> tuple[ExchangeRate | None, ExchangeRate | None]:
    """The published one, and the one last typed for another invoice."""
    earlier = exchange.last_typed(books.session, books.account.id, invoice.currency, home, invoice_id)
    return published_rate(books, invoice.currency, home, invoice.invoice_date), rate_in(earlier) if earlier else None


def published_rate(books: Books, currency: str, home: str, day: date) -> ExchangeRate | None:
    found = exchange.published(books.session, currency, home, day)
    return ExchangeRate(home, cross_rate(found[1], found[2]), ECB, found[0]) if found else None


def doubts(books: Books, invoice: Invoice, typed: ExchangeRate, known: ExchangeRate | None) -> tuple[str, ...]:
    if known is None or not is_far_from(typed.rate, known.rate):
        return ()
    fault = "looks upside down" if looks_inverted(typed.rate, known.rate) else "is over 5% from the one known"
    whose = "The ECB's" if known.source == ECB else "Your last"
    return (
        f"The exchange rate {fault}. {whose} is {equation(invoice.currency, known, look_of(books.business).locale)}.",
    )


def rate_in(row: InvoiceRateRow) -> ExchangeRate:
    return ExchangeRate(row.home_currency, Decimal(row.rate), row.source, row.dated)


def note_rate(books: Books, invoice_id: str, currency: str, rate: ExchangeRate) -> None:
    books.session.merge(
        InvoiceRateRow(
            invoice_id=invoice_id,
            home_currency=rate.home_currency,
            account_id=books.account.id,
            currency=currency,
            rate=f"{plain(rate.rate):f}",
            source=rate.source,
            dated=rate.dated,
            noted_at=books.now,
        )
    )


def _typed(books: Books, invoice_id: str, invoice: Invoice, home: str) -> tuple[Decimal | None, list[str]]:
    """A bare figure holds only for the two currencies that it was typed for, which its note records."""
    figure, pair = invoice.content.exchange_rate, (invoice.currency, home)
    set_aside = ["The exchange rate that you typed was for other currencies, so it is not used."]
    for note in exchange.noted(books.session, invoice_id):
        if figure in (None, Decimal(note.rate)):
            return (figure, []) if (note.currency, note.home_currency) == pair else (None, set_aside)
    if figure is None:
        return None, []
    pairs = exchange.typed_for(books.session, books.account.id, plain(figure))
    if pairs and pair not in pairs:
        return None, set_aside
    return figure, []


def _lacking(invoice: Invoice, home: str) -> str:
    if legal_currency(invoice):
        cost = f"the invoice lacks the figures in {home} that the law asks for"
    else:
        cost = f"your totals in {home} leave this invoice out"
    return f"There is no exchange rate from {invoice.currency} to {home} for this date. Until you type one, {cost}."
