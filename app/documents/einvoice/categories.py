"""The VAT category of each line. A tax that is charged decides; else the invoice's treatment does."""

from decimal import Decimal

from app.documents.einvoice.markup import plain
from app.documents.einvoice.model import Category, Vat
from app.documents.einvoice.traders import vat_id
from app.domain.invoice import Invoice
from app.domain.totals import Group
from app.domain.treatment import Treatment

_ZERO = Decimal(0)


def categories(invoice: Invoice) -> dict[Group, Vat]:
    """For each set of taxes that a line carries."""
    groups = dict.fromkeys(invoice.content.bill.taxes_on(each.line) for each in invoice.totals.lines)
    return {taxes: _vat(invoice, taxes, beside_tax=any(groups)) for taxes in groups}


def _vat(invoice: Invoice, taxes: Group, beside_tax: bool) -> Vat:
    if percent := sum((tax.percent for tax in taxes), _ZERO):
        return Vat(Category.STANDARD, percent.normalize())
    treatment, stated = invoice.content.treatment, plain(invoice.content.exemption_reason)
    match treatment:
        case Treatment.REVERSE_CHARGE:
            return Vat(Category.REVERSE_CHARGE, _ZERO, "Reverse charge", "VATEX-EU-AE")
        case Treatment.OUTSIDE_SCOPE:
            return Vat(Category.OUTSIDE_SCOPE, None, "Outside the scope of VAT", "VATEX-EU-O")
        case Treatment.EXEMPT:
            return Vat(Category.EXEMPT, _ZERO, stated or "Exempt from VAT")
        case Treatment.NOT_REGISTERED:
            # A small business's exemption is category E, but E needs a tax number (BR-E-02).
            has_number = bool(plain(invoice.seller.tax_id))
            return _uncharged(stated or "The seller is not registered for VAT", exempt=has_number)
    if taxes:
        return Vat(Category.ZERO_RATED, _ZERO)
    # Category O cannot stand beside another (BR-O-11), and would hide the seller's VAT number.
    return _uncharged(stated or "No tax is charged", exempt=beside_tax or bool(vat_id(invoice.seller)))


def _uncharged(reason: str, exempt: bool) -> Vat:
    return Vat(Category.EXEMPT, _ZERO, reason) if exempt else Vat(Category.OUTSIDE_SCOPE, None, reason)
