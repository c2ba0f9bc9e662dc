"""The wording that a tax treatment needs."""

from app.documents.translation import translator
from app.domain.invoice import Invoice
from app.domain.treatment import Treatment


def tax_notes(invoice: Invoice) -> tuple[str, ...]:
    """An invoice that charges tax never says that it charges none, whatever its treatment."""
    _ = translator(invoice.look.language)
    content = invoice.content
    if any(each.tax.percent for each in invoice.totals.taxes):
        abroad = content.treatment is Treatment.ONE_STOP_SHOP
        return (_("VAT is charged in the customer’s country, under the One-Stop Shop scheme."),) if abroad else ()
    wording = _without_vat(invoice)
    return tuple(filter(None, (wording, content.exemption_reason.strip()))) if wording else ()


def _without_vat(invoice: Invoice) -> str:
    _ = translator(invoice.look.language)
    match invoice.content.treatment, invoice.seller.country:
        case Treatment.REVERSE_CHARGE, _country if invoice.content.client.country in ("", invoice.seller.country):
            return _("Reverse charge: the customer accounts for the VAT.")
        case Treatment.REVERSE_CHARGE, "GB":
            return _("Outside the scope of UK VAT. Reverse charge: the customer accounts for the VAT.")
        case Treatment.REVERSE_CHARGE, _country:
            return _("Reverse charge: the customer accounts for the VAT (Article 196, Directive 2006/112/EC).")
        case Treatment.OUTSIDE_SCOPE, "GB":
            return _("Outside the scope of UK VAT.")
        case Treatment.OUTSIDE_SCOPE, _country:
            return _("Outside the scope of EU VAT: the place of supply is outside the EU.")
        case Treatment.EXEMPT, _country:
            return _("Exempt from VAT.")
        case Treatment.NOT_REGISTERED, "DE":
            return _("No VAT is charged: exempt as a small business under § 19 UStG.")
        case Treatment.NOT_REGISTERED, "FR":
            return _("VAT not applicable, article 293 B of the CGI.")
        case Treatment.NOT_REGISTERED, _country:
            return _("No VAT is charged: the seller is not registered for VAT.")
    return ""
