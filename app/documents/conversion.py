"""Figures in the home currency, where the law asks for them."""

from app.documents import formats
from app.documents.translation import translator
from app.domain.exchange import ECB, ExchangeRate, in_home_currency
from app.domain.invoice import Invoice
from app.domain.tax_currency import legal_currency


def conversion_notes(invoice: Invoice) -> tuple[str, ...]:
    exchange = invoice.exchange
    if exchange is None or exchange.home_currency != legal_currency(invoice):
        return ()
    _, home = translator(invoice.look.language), exchange.home_currency

    def converted(amount: int) -> str:
        at_home = in_home_currency(amount, invoice.currency, exchange, invoice.content.bill.rounding)
        return formats.money(at_home, home, invoice.look.locale)

    notes = []
    if invoice.totals.tax:
        notes.append(_("VAT in {currency}: {amount}").format(currency=home, amount=converted(invoice.totals.tax)))
    if invoice.seller.country == "VN":
        notes.append(_("Total in {currency}: {amount}").format(currency=home, amount=converted(invoice.totals.total)))
    return (*notes, _rate_note(invoice, exchange))


def equation(currency: str, exchange: ExchangeRate, locale: str) -> str:
    """Says which way round the rate is: 1 USD = £0.79."""
    return f"1 {currency} = {formats.rate(exchange.rate, exchange.home_currency, locale)}"


def _rate_note(invoice: Invoice, exchange: ExchangeRate) -> str:
    _, look = translator(invoice.look.language), invoice.look
    if exchange.source == ECB:
        note = _("Exchange rate: {rate} (European Central Bank, {day})")
    else:
        note = _("Exchange rate: {rate} (stated by the seller, {day})")
    return note.format(
        rate=equation(invoice.currency, exchange, look.locale),
        day=formats.day(exchange.dated, look.locale, look.language),
    )
