"""An invoice's lines and VAT in the terms of Vietnam's tax office: net of tax, with one rate on each."""

import re
import unicodedata
from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction

from app.domain.bill import Line, Tax
from app.domain.errors import InvalidInput
from app.domain.invoice import Invoice
from app.domain.money import round_parts
from app.domain.particulars import TaxRegistration
from app.domain.totals import LineTotal
from app.domain.treatment import Treatment

EXEMPT, NOT_DECLARED = "KCT", "KKKNT"
_USUAL_RATES = (0, 5, 8, 10)
_NAMED_EXEMPTION = re.compile(rf"\b({EXEMPT}|{NOT_DECLARED})\b")
_NAMED_VAT = re.compile(r"\b(VAT|GTGT|KHAC|GIÁ TRỊ GIA TĂNG|VALUE.ADDED)\b|^(TAX|THUẾ|THUE|THUẾ SUẤT)?$")


@dataclass(frozen=True)
class Item:
    line: Line | None
    """None for one rate's share of the invoice's discount."""
    rate: str
    """Empty on a sales invoice."""
    net: int
    """Negative for a discount."""


@dataclass(frozen=True)
class RateTotal:
    rate: str
    net: int
    vat: int


def is_sales_invoice(invoice: Invoice) -> bool:
    """The kind that a seller outside the VAT system issues. It names no rates."""
    unregistered = invoice.identity.tax_registration is TaxRegistration.NOT_REGISTERED
    return not invoice.totals.taxes and (unregistered or invoice.content.treatment is Treatment.NOT_REGISTERED)


def items_of(invoice: Invoice) -> list[Item]:
    """The lines in their order, then the discount. At each rate they add up to the printed base."""
    lines, discounts = invoice.totals.lines, []
    placed: dict[int, Item] = {}
    for tax, indexes in _lines_by_tax(invoice).items():
        rate = _rate_name(invoice, tax)
        *nets, discount = _nets(invoice, tax, [lines[index] for index in indexes])
        placed |= {index: Item(lines[index].line, rate, net) for index, net in zip(indexes, nets, strict=True)}
        if discount:
            discounts.append(Item(None, rate, discount))
    return [*(placed[index] for index in sorted(placed)), *discounts]


def rate_totals(invoice: Invoice) -> list[RateTotal]:
    nets, vat = defaultdict[str, int](int), defaultdict[str, int](int)
    for item in items_of(invoice):
        nets[item.rate] += item.net
    for each in invoice.totals.taxes:
        vat[_rate_name(invoice, each.tax)] += each.amount
    return [RateTotal(rate, net, vat[rate]) for rate, net in nets.items() if rate]


def _lines_by_tax(invoice: Invoice) -> dict[Tax | None, list[int]]:
    groups: defaultdict[Tax | None, list[int]] = defaultdict(list)
    for index, priced in enumerate(invoice.totals.lines):
        taxes = invoice.content.bill.taxes_on(priced.line)
        if len(taxes) > 1:
            raise InvalidInput("taxes", f"Line {index + 1} has {len(taxes)} taxes. The XML takes one VAT rate a line.")
        groups[taxes[0] if taxes else None].append(index)
    return groups


def _nets(invoice: Invoice, tax: Tax | None, lines: list[LineTotal]) -> list[int]:
    amounts = [*(line.amount for line in lines), -sum(line.discount for line in lines)]
    if tax is None or not invoice.content.bill.tax_inclusive:
        return amounts
    base = next(each.base for each in invoice.totals.taxes if each.tax == tax)
    return round_parts(base, [amount * 100 / (100 + Fraction(tax.percent)) for amount in amounts])


def _rate_name(invoice: Invoice, tax: Tax | None) -> str:
    is_exempt = invoice.content.treatment is Treatment.EXEMPT
    if tax is None:
        if is_sales_invoice(invoice):
            return ""
        if is_exempt:
            return EXEMPT
        raise InvalidInput(
            "taxes", "A line has no tax, which could mean three things. Give it VAT, KCT or KKKNT at 0%."
        )
    name = unicodedata.normalize("NFC", tax.name).strip().upper()
    if exemption := _NAMED_EXEMPTION.search(name):
        if tax.percent:
            raise InvalidInput("taxes", f"{exemption[1]} means that no VAT is charged, so its rate must be 0%.")
        return exemption[1]
    if not _NAMED_VAT.search(name):
        raise InvalidInput("taxes", f"The XML holds VAT only. If “{tax.name}” is VAT, name it VAT or GTGT.")
    if is_exempt and not tax.percent:
        return EXEMPT
    percent = f"{tax.percent.normalize():f}%"
    return percent if tax.percent in _USUAL_RATES else f"KHAC:{percent}"
