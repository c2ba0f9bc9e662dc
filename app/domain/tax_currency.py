"""Which currency an invoice must be taken into."""

from app.domain.exchange import tax_currency
from app.domain.invoice import Invoice


def legal_currency(invoice: Invoice) -> str | None:
    """The other currency that the law wants figures in: for VAT in the UK and the EU, and always in Vietnam."""
    own = tax_currency(invoice.seller.country)
    return own if own != invoice.currency and (invoice.totals.tax or invoice.seller.country == "VN") else None


def home_currency(invoice: Invoice, account_currency: str) -> str | None:
    """The law's comes before the account's. None where the invoice needs no rate."""
    return legal_currency(invoice) or (account_currency if account_currency != invoice.currency else None)
