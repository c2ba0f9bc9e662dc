"""The model as a UBL 2.1 Invoice or CreditNote. The schema fixes the order of the elements."""

from decimal import Decimal

from app.documents.einvoice.markup import Node, always, document, group, leaf
from app.documents.einvoice.model import DISCOUNT_CODE, SPECIFICATION, Account, Breakdown, EInvoice, Item, Trader, Vat

_OASIS = "urn:oasis:names:specification:ubl:schema:xsd"
_COMMON = {"cac": f"{_OASIS}:CommonAggregateComponents-2", "cbc": f"{_OASIS}:CommonBasicComponents-2"}


def write_ubl(model: EInvoice) -> bytes:
    kind = "CreditNote" if model.original else "Invoice"
    home_currency, home_tax = model.home_tax or ("", None)
    root = always(
        kind,
        leaf("cbc:CustomizationID", SPECIFICATION),
        leaf("cbc:ID", model.number),
        leaf("cbc:IssueDate", model.issued),
        leaf("cbc:DueDate", model.due),
        leaf(f"cbc:{kind}TypeCode", model.type_code),
        # Without a subject of ours first, “#12 #13” in the user's text would be read as one (BR-CL-08).
        *(leaf("cbc:Note", f"#{subject}#{text}") for subject, text in model.notes),
        leaf("cbc:DocumentCurrencyCode", model.currency),
        leaf("cbc:TaxCurrencyCode", home_currency),
        _identified("cac:OrderReference", model.order),
        *_references(model),
        group("cac:AccountingSupplierParty", _party(model.seller)),
        group("cac:AccountingCustomerParty", _party(model.buyer)),
        group("cac:Delivery", leaf("cbc:ActualDeliveryDate", model.delivered)),
        *(_means(model, account) for account in model.accounts),
        group("cac:PaymentTerms", leaf("cbc:Note", model.terms)),
        *(_discount(model, each) for each in model.discounts),
        group("cac:TaxTotal", _money(model, "Tax", model.tax), *(_subtotal(model, each) for each in model.breakdown)),
        group("cac:TaxTotal", leaf("cbc:TaxAmount", home_tax, currencyID=home_currency)),
        _totals(model),
        *(_line(model, kind, number, item) for number, item in enumerate(model.items, 1)),
    )
    return document(root, {"": f"{_OASIS}:{kind}-2", **_COMMON})


def _money(model: EInvoice, name: str, amount: Decimal | None) -> Node:
    return leaf(f"cbc:{name}Amount", amount, currencyID=model.currency)


def _identified(tag: str, identifier: str, *more: Node) -> Node:
    return group(tag, leaf("cbc:ID", identifier), *more) if identifier else None


def _references(model: EInvoice) -> list[Node]:
    if model.original is None:
        return [_identified("cac:ProjectReference", model.project)]
    number, day = model.original
    return [
        group("cac:BillingReference", _identified("cac:InvoiceDocumentReference", number, leaf("cbc:IssueDate", day))),
        # A CreditNote has no element for the project; type 50 stands for it.
        _identified("cac:AdditionalDocumentReference", model.project, leaf("cbc:DocumentTypeCode", "50")),
    ]


def _party(trader: Trader) -> Node:
    registrations = {"VAT": trader.vat_id, "FC": trader.tax_number}
    return group(
        "cac:Party",
        leaf("cbc:EndpointID", trader.email, schemeID="EM"),
        _identified("cac:PartyIdentification", trader.identifier),
        group("cac:PartyName", leaf("cbc:Name", trader.trading_name)),
        group(
            "cac:PostalAddress",
            leaf("cbc:StreetName", trader.street[0]),
            leaf("cbc:AdditionalStreetName", trader.street[1]),
            leaf("cbc:CityName", trader.city),
            leaf("cbc:PostalZone", trader.postcode),
            group("cac:AddressLine", leaf("cbc:Line", trader.street[2])),
            group("cac:Country", leaf("cbc:IdentificationCode", trader.country)),
        ),
        *(
            group("cac:PartyTaxScheme", leaf("cbc:CompanyID", number), _identified("cac:TaxScheme", scheme))
            for scheme, number in registrations.items()
            if number
        ),
        group(
            "cac:PartyLegalEntity",
            leaf("cbc:RegistrationName", trader.name),
            leaf("cbc:CompanyID", trader.company_number),
        ),
    )


def _means(model: EInvoice, account: Account) -> Node:
    bank = _identified("cac:FinancialInstitutionBranch", account.bank)
    return group(
        "cac:PaymentMeans",
        leaf("cbc:PaymentMeansCode", model.means_code),
        leaf("cbc:PaymentID", model.number),
        _identified("cac:PayeeFinancialAccount", account.number, bank),
    )


def _category(tag: str, vat: Vat, *reasons: Node) -> Node:
    scheme = _identified("cac:TaxScheme", "VAT")
    return _identified(tag, vat.category, leaf("cbc:Percent", vat.percent), *reasons, scheme)


def _discount(model: EInvoice, part: Breakdown) -> Node:
    return group(
        "cac:AllowanceCharge",
        leaf("cbc:ChargeIndicator", "false"),
        leaf("cbc:AllowanceChargeReasonCode", DISCOUNT_CODE),
        leaf("cbc:AllowanceChargeReason", "Discount"),
        _money(model, "", part.discount),
        _category("cac:TaxCategory", part.vat),
    )


def _subtotal(model: EInvoice, part: Breakdown) -> Node:
    reasons = leaf("cbc:TaxExemptionReasonCode", part.vat.reason_code), leaf("cbc:TaxExemptionReason", part.vat.reason)
    return group(
        "cac:TaxSubtotal",
        _money(model, "Taxable", part.base),
        _money(model, "Tax", part.tax),
        _category("cac:TaxCategory", part.vat, *reasons),
    )


def _totals(model: EInvoice) -> Node:
    return group(
        "cac:LegalMonetaryTotal",
        _money(model, "LineExtension", model.subtotal),
        _money(model, "TaxExclusive", model.net),
        _money(model, "TaxInclusive", model.total),
        _money(model, "AllowanceTotal", model.discount if model.discounts else None),
        _money(model, "Prepaid", model.prepaid or None),
        _money(model, "Payable", model.payable),
    )


def _line(model: EInvoice, kind: str, number: int, item: Item) -> Node:
    per = leaf("cbc:BaseQuantity", item.per, unitCode=item.unit) if item.per > 1 else None
    return group(
        f"cac:{kind}Line",
        leaf("cbc:ID", number),
        leaf("cbc:CreditedQuantity" if model.original else "cbc:InvoicedQuantity", item.quantity, unitCode=item.unit),
        _money(model, "LineExtension", item.amount),
        group(
            "cac:Item",
            leaf("cbc:Description", item.description),
            leaf("cbc:Name", item.name),
            _category("cac:ClassifiedTaxCategory", item.vat),
        ),
        group("cac:Price", _money(model, "Price", item.price), per),
    )
