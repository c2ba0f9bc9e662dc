"""What differs between two states of an invoice, in the words and figures that it prints."""

from collections import Counter
from dataclasses import dataclass

from app.documents import formats
from app.documents.sheet import in_english
from app.domain.invoice import Invoice
from app.domain.quantity import Unit
from app.domain.totals import LineTotal

TOTAL = "Total"


@dataclass(frozen=True)
class Difference:
    """An empty side means that it was not there."""

    label: str
    before: str
    after: str


def differences(before: Invoice, after: Invoice) -> list[Difference]:
    before, after, found = in_english(before), in_english(after), []
    for old, new in ((_lines(before), _lines(after)), (_details(before), _details(after))):
        found += [Difference(label, old.get(label, ""), new.get(label, "")) for label in old | new]
    found = [each for each in found if each.before != each.after]
    totals = [Difference(TOTAL, *(_money(each, each.totals.total) for each in (before, after)))]
    if before.content.bill.deposit or after.content.bill.deposit:
        left = (_money(each, each.totals.total - each.content.bill.deposit) for each in (before, after))
        totals.append(Difference("Left to pay", *left))
    return found + totals


def _money(invoice: Invoice, amount: int) -> str:
    return formats.money(amount, invoice.currency, invoice.look.locale)


def _lines(invoice: Invoice) -> dict[str, str]:
    seen: Counter[str] = Counter()
    shown = {}
    for total in invoice.totals.lines:
        wording = total.line.description
        seen[wording] += 1
        shown[wording if seen[wording] == 1 else f"{wording} ({seen[wording]})"] = _line(invoice, total)
    return shown


def _line(invoice: Invoice, total: LineTotal) -> str:
    line, locale = total.line, invoice.look.locale
    shown = _money(invoice, total.amount)
    if line.fee_percent is not None:
        shown = f"{formats.percent(line.fee_percent, locale)} = {shown}"
    elif line.unit is not Unit.FLAT or line.quantity != 1:
        rate = formats.rate(line.rate, invoice.currency, locale)
        shown = f"{formats.quantity(line, locale)} at {rate} = {shown}"
    return f"{shown}, no tax" if line.taxes == () else shown


def _details(invoice: Invoice) -> dict[str, str]:
    content, bill, locale = invoice.content, invoice.content.bill, invoice.look.locale
    percent = bill.discount and bill.discount.percent
    off = (f"{formats.percent(percent, locale)} = " if percent else "") + _money(invoice, invoice.totals.discount)
    included = " included" if bill.tax_inclusive else ""
    taxes = (
        f"{each.tax.name} {formats.percent(each.tax.percent, locale)}{included} = {_money(invoice, each.amount)}"
        for each in invoice.totals.taxes
    )
    term = "" if content.terms.fixed_date else f" (net {content.terms.days})"
    return {
        "Client": content.client.name,
        "PO number": content.po_number,
        "Due": formats.day(invoice.due_date, locale) + term,
        "Currency": bill.currency,
        "Discount": off if bill.discount else "",
        "Tax": ", ".join(taxes).removeprefix("Tax "),
        "Deposit": _money(invoice, bill.deposit) if bill.deposit else "",
    }
