"""The model as a UN/CEFACT Cross Industry Invoice, in Factur-X's EN 16931 profile. The schema fixes the order."""

from datetime import date

from app.documents.einvoice.markup import Node, always, document, group, leaf
from app.documents.einvoice.model import DISCOUNT_CODE, SPECIFICATION, Account, Breakdown, EInvoice, Item, Trader, Vat

_UNECE = "urn:un:unece:uncefact:data:standard"
_NAMESPACES = {
    "rsm": f"{_UNECE}:CrossIndustryInvoice:100",
    "ram": f"{_UNECE}:ReusableAggregateBusinessInformationEntity:100",
    "qdt": f"{_UNECE}:QualifiedDataType:100",
    "udt": f"{_UNECE}:UnqualifiedDataType:100",
}


def write_cii(model: EInvoice) -> bytes:
    guideline = group("ram:GuidelineSpecifiedDocumentContextParameter", leaf("ram:ID", SPECIFICATION))
    delivery = group("ram:ActualDeliverySupplyChainEvent", _day("ram:OccurrenceDateTime", model.delivered))
    root = always(
        "rsm:CrossIndustryInvoice",
        group("rsm:ExchangedDocumentContext", guideline),
        group(
            "rsm:ExchangedDocument",
            leaf("ram:ID", model.number),
            leaf("ram:TypeCode", model.type_code),
            _day("ram:IssueDateTime", model.issued),
            *(_note(subject, text) for subject, text in model.notes),
        ),
        group(
            "rsm:SupplyChainTradeTransaction",
            *(_line(number, item) for number, item in enumerate(model.items, 1)),
            _agreement(model),
            # The schema requires it even when empty. A made-up date of supply would be worse than the warning.
            always("ram:ApplicableHeaderTradeDelivery", delivery),
            _settlement(model),
        ),
    )
    return document(root, _NAMESPACES)


def _day(tag: str, day: date | None, prefix: str = "udt") -> Node:
    return group(tag, leaf(f"{prefix}:DateTimeString", f"{day:%Y%m%d}", format="102")) if day else None


def _note(subject: str, text: str) -> Node:
    return group("ram:IncludedNote", leaf("ram:Content", text), leaf("ram:SubjectCode", subject))


def _category(tag: str, vat: Vat) -> Node:
    rate = leaf("ram:RateApplicablePercent", vat.percent)
    return group(tag, leaf("ram:TypeCode", "VAT"), leaf("ram:CategoryCode", vat.category), rate)


def _line(number: int, item: Item) -> Node:
    per = leaf("ram:BasisQuantity", item.per, unitCode=item.unit) if item.per > 1 else None
    price = group("ram:NetPriceProductTradePrice", leaf("ram:ChargeAmount", item.price), per)
    return group(
        "ram:IncludedSupplyChainTradeLineItem",
        group("ram:AssociatedDocumentLineDocument", leaf("ram:LineID", number)),
        group("ram:SpecifiedTradeProduct", leaf("ram:Name", item.name), leaf("ram:Description", item.description)),
        group("ram:SpecifiedLineTradeAgreement", price),
        group("ram:SpecifiedLineTradeDelivery", leaf("ram:BilledQuantity", item.quantity, unitCode=item.unit)),
        group(
            "ram:SpecifiedLineTradeSettlement",
            _category("ram:ApplicableTradeTax", item.vat),
            group("ram:SpecifiedTradeSettlementLineMonetarySummation", leaf("ram:LineTotalAmount", item.amount)),
        ),
    )


def _agreement(model: EInvoice) -> Node:
    return group(
        "ram:ApplicableHeaderTradeAgreement",
        _party("ram:SellerTradeParty", model.seller),
        _party("ram:BuyerTradeParty", model.buyer),
        group("ram:BuyerOrderReferencedDocument", leaf("ram:IssuerAssignedID", model.order)),
        group("ram:SpecifiedProcuringProject", leaf("ram:ID", model.project), leaf("ram:Name", model.project)),
    )


def _party(tag: str, trader: Trader) -> Node:
    return group(
        tag,
        leaf("ram:ID", trader.identifier),
        leaf("ram:Name", trader.name),
        group(
            "ram:SpecifiedLegalOrganization",
            leaf("ram:ID", trader.company_number),
            leaf("ram:TradingBusinessName", trader.trading_name),
        ),
        group(
            "ram:PostalTradeAddress",
            leaf("ram:PostcodeCode", trader.postcode),
            *map(leaf, ("ram:LineOne", "ram:LineTwo", "ram:LineThree"), trader.street),
            leaf("ram:CityName", trader.city),
            leaf("ram:CountryID", trader.country),
        ),
        group("ram:URIUniversalCommunication", leaf("ram:URIID", trader.email, schemeID="EM")),
        group("ram:SpecifiedTaxRegistration", leaf("ram:ID", trader.vat_id, schemeID="VA")),
        group("ram:SpecifiedTaxRegistration", leaf("ram:ID", trader.tax_number, schemeID="FC")),
    )


def _settlement(model: EInvoice) -> Node:
    original, original_date = model.original or ("", None)
    due = _day("ram:DueDateDateTime", model.due)
    return group(
        "ram:ApplicableHeaderTradeSettlement",
        leaf("ram:PaymentReference", model.number if model.accounts else None),
        leaf("ram:TaxCurrencyCode", model.home_tax[0] if model.home_tax else None),
        leaf("ram:InvoiceCurrencyCode", model.currency),
        *(_means(model, account) for account in model.accounts),
        *map(_tax, model.breakdown),
        *map(_discount, model.discounts),
        group("ram:SpecifiedTradePaymentTerms", leaf("ram:Description", model.terms), due),
        _totals(model),
        group(
            "ram:InvoiceReferencedDocument",
            leaf("ram:IssuerAssignedID", original),
            _day("ram:FormattedIssueDateTime", original_date, "qdt"),
        ),
    )


def _means(model: EInvoice, account: Account) -> Node:
    number = leaf("ram:IBANID" if account.is_iban else "ram:ProprietaryID", account.number)
    return group(
        "ram:SpecifiedTradeSettlementPaymentMeans",
        leaf("ram:TypeCode", model.means_code),
        group("ram:PayeePartyCreditorFinancialAccount", number),
        group("ram:PayeeSpecifiedCreditorFinancialInstitution", leaf("ram:BICID", account.bank)),
    )


def _tax(part: Breakdown) -> Node:
    return group(
        "ram:ApplicableTradeTax",
        leaf("ram:CalculatedAmount", part.tax),
        leaf("ram:TypeCode", "VAT"),
        leaf("ram:ExemptionReason", part.vat.reason),
        leaf("ram:BasisAmount", part.base),
        leaf("ram:CategoryCode", part.vat.category),
        leaf("ram:ExemptionReasonCode", part.vat.reason_code),
        leaf("ram:RateApplicablePercent", part.vat.percent),
    )


def _discount(part: Breakdown) -> Node:
    return group(
        "ram:SpecifiedTradeAllowanceCharge",
        group("ram:ChargeIndicator", leaf("udt:Indicator", "false")),
        leaf("ram:ActualAmount", part.discount),
        leaf("ram:ReasonCode", DISCOUNT_CODE),
        leaf("ram:Reason", "Discount"),
        _category("ram:CategoryTradeTax", part.vat),
    )


def _totals(model: EInvoice) -> Node:
    home_currency, home_tax = model.home_tax or ("", None)
    return group(
        "ram:SpecifiedTradeSettlementHeaderMonetarySummation",
        leaf("ram:LineTotalAmount", model.subtotal),
        leaf("ram:AllowanceTotalAmount", model.discount if model.discounts else None),
        leaf("ram:TaxBasisTotalAmount", model.net),
        leaf("ram:TaxTotalAmount", model.tax, currencyID=model.currency),
        leaf("ram:TaxTotalAmount", home_tax, currencyID=home_currency),
        leaf("ram:GrandTotalAmount", model.total),
        leaf("ram:TotalPrepaidAmount", model.prepaid or None),
        leaf("ram:DuePayableAmount", model.payable),
    )
