"""The figures under an invoice's lines, from the subtotal to the balance."""

from collections.abc import Iterator

from app.documents import formats
from app.documents.sheet_parts import Entry
from app.documents.translation import translator
from app.domain.bill import Tax
from app.domain.invoice import Invoice, Look
from app.domain.status import Standing


def summary(invoice: Invoice, standing: Standing) -> tuple[Entry, ...]:
    return (*_charges(invoice), *_settlements(invoice, standing))


def money_on(invoice: Invoice, amount: int) -> str:
    return formats.money(amount, invoice.currency, invoice.look.locale)


def tax_name(tax: Tax, look: Look) -> str:
    """A name that the seller chose is printed as typed."""
    _, name = translator(look.language), tax.name.strip()
    usual = {"": _("Tax"), "Tax": _("Tax"), "VAT": _("VAT")}
    return f"{usual.get(name, name)} {formats.percent(tax.percent, look.locale)}"


def _charges(invoice: Invoice) -> Iterator[Entry]:
    _, bill, totals = translator(invoice.look.language), invoice.content.bill, invoice.totals
    yield Entry("subtotal", _("Subtotal"), money_on(invoice, totals.subtotal))
    if bill.discount is not None and totals.discount:
        percent = "" if bill.discount.percent is None else formats.percent(bill.discount.percent, invoice.look.locale)
        yield Entry("discount", " ".join((_("Discount"), percent)).strip(), money_on(invoice, -totals.discount))
    if not bill.tax_inclusive:
        yield from _taxes(invoice, "{tax}", evident_base=totals.subtotal)
    yield Entry("total", _("Total"), money_on(invoice, totals.total), strong=True)
    if bill.tax_inclusive and totals.taxes:
        yield from _taxes(invoice, _("Includes {tax}"), evident_base=totals.net)
        yield Entry("net", _("Net of tax"), money_on(invoice, totals.net))


def _taxes(invoice: Invoice, label: str, evident_base: int) -> Iterator[Entry]:
    _ = translator(invoice.look.language)
    for index, tax in enumerate(invoice.totals.taxes):
        name = tax_name(tax.tax, invoice.look)
        if tax.base != evident_base:
            name = _("{tax} on {base}").format(tax=name, base=money_on(invoice, tax.base))
        yield Entry(f"tax.{index}", label.format(tax=name), money_on(invoice, tax.amount))


def _settlements(invoice: Invoice, standing: Standing) -> Iterator[Entry]:
    _ = translator(invoice.look.language)
    only_deposit = standing.paid == invoice.content.bill.deposit
    deductions = (
        ("deposit", _("Deposit received"), standing.paid) if only_deposit else ("paid", _("Paid"), standing.paid),
        ("credited", _("Credited"), standing.credited),
        ("written_off", _("Written off"), standing.written_off),
    )
    yield from (Entry(key, label, money_on(invoice, -amount)) for key, label, amount in deductions if amount)
    if standing.overpaid:
        yield Entry("overpaid", _("Overpaid"), money_on(invoice, standing.overpaid))
    if standing.balance != standing.total:
        label = _("Balance due (void)") if standing.voided else _("Balance due")
        yield Entry("balance", label, money_on(invoice, standing.amount_due), strong=True)
