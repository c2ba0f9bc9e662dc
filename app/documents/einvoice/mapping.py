"""From an issued invoice or credit note to the standard's model."""

from collections.abc import Iterator
from decimal import Decimal

from app.documents.conversion import conversion_notes
from app.documents.einvoice.categories import categories
from app.documents.einvoice.figures import figures
from app.documents.einvoice.markup import plain
from app.documents.einvoice.model import Account, Category, EInvoice
from app.documents.einvoice.obstacles import Inexpressible, obstacles
from app.documents.einvoice.traders import VAT_COUNTRIES, buyer_of, seller_of
from app.documents.tax_wording import tax_notes
from app.domain.credit_terms import Reason
from app.domain.exchange import in_home_currency
from app.domain.invoice import Invoice
from app.domain.money import to_major
from app.domain.tax_currency import legal_currency

# UNTDID 4461 and 4451.
_TRANSFER, _SEPA_TRANSFER = "30", "58"
_GENERAL, _REASON, _TAX = "AAI", "ACD", "TXD"


def e_invoice(invoice: Invoice) -> EInvoice:
    """Raises `Inexpressible`, with every reason, in place of a model that would fail validation."""
    if invoice.number is None:
        raise ValueError("A draft has no e-invoice.")
    content, corrects, vats = invoice.content, invoice.corrects, categories(invoice)
    outside_scope = all(vat.category is Category.OUTSIDE_SCOPE for vat in vats.values())
    items, breakdown = figures(invoice, vats)
    accounts = () if corrects else tuple(_accounts(invoice))
    sepa = invoice.currency == "EUR" and all(account.is_iban for account in accounts)
    model = EInvoice(
        number=invoice.number,
        issued=invoice.invoice_date,
        due=None if corrects else invoice.due_date,
        currency=invoice.currency,
        seller=seller_of(invoice, outside_scope),
        buyer=buyer_of(invoice, outside_scope),
        items=items,
        breakdown=breakdown,
        prepaid=to_major(content.bill.deposit, invoice.currency),
        terms=f"Credited against invoice {corrects.number}." if corrects else content.payment_instructions,
        means_code=_SEPA_TRANSFER if sepa else _TRANSFER,
        accounts=accounts,
        notes=tuple((subject, plain(text)) for subject, text in _notes(invoice) if plain(text)),
        order=plain(content.po_number),
        project=plain(content.project),
        delivered=content.service_date,
        original=(corrects.number, corrects.invoice_date) if corrects else None,
        home_tax=_home_tax(invoice),
    )
    if reasons := obstacles(invoice, model):
        raise Inexpressible(reasons)
    return model


def _accounts(invoice: Invoice) -> Iterator[Account]:
    bank = invoice.bank
    if iban := "".join(invoice.iban.split()):
        yield Account(iban, is_iban=True, bank=bank.bic)
    if number := plain(bank.account_number):
        yield Account(number, is_iban=False, bank=bank.sort_code.replace("-", "") or bank.bank_bin or bank.bic)


def _notes(invoice: Invoice) -> Iterator[tuple[str, str]]:
    if invoice.corrects and invoice.corrects.reason is not Reason.OTHER:
        yield _REASON, invoice.corrects.reason.label
    yield _GENERAL, invoice.content.notes
    yield from ((_TAX, note) for note in (*tax_notes(invoice), *conversion_notes(invoice)))
    if invoice.seller.country not in VAT_COUNTRIES:
        # The standard calls every tax VAT.
        for tax in (each.tax for each in invoice.totals.taxes if plain(each.tax.name)):
            yield _TAX, f"The tax at {tax.percent.normalize():f}% is “{tax.name}”."
    yield _GENERAL, invoice.content.footer


def _home_tax(invoice: Invoice) -> tuple[str, Decimal] | None:
    """Just where the PDF prints it."""
    exchange = invoice.exchange
    if exchange is None or exchange.home_currency != legal_currency(invoice) or not invoice.totals.tax:
        return None
    tax = in_home_currency(invoice.totals.tax, invoice.currency, exchange, invoice.content.bill.rounding)
    return exchange.home_currency, to_major(tax, exchange.home_currency)
