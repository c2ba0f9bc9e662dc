"""A credit as a document. It is an `Invoice` that corrects another, and its figures have that one's signs."""

from dataclasses import replace
from datetime import date
from fractions import Fraction

from app.domain.bill import Discount, Line
from app.domain.credit import Share, charged_by_group, grouped, priced
from app.domain.credit_terms import Correction, Portion, Reason
from app.domain.invoice import Invoice
from app.domain.money import to_major
from app.domain.quantity import Unit
from app.domain.terms import Terms
from app.domain.totals import LineTotal, Totals


def draw_up_credit(invoice: Invoice, share: Share, reason: Reason, note: str, today: date) -> Invoice:
    """Less its number. It names the parties as the invoice did, and is never dated before it."""
    day, lines = max(today, invoice.invoice_date), _itemised(invoice, share) or _by_rate(invoice, share)
    subtotal, discount = sum(each.amount for each in lines), sum(each.discount for each in lines)
    bill = replace(
        invoice.content.bill,
        lines=tuple(each.line for each in lines),
        discount=_discount(invoice, subtotal, discount),
        deposit=0,
    )
    borne = {tax for line in bill.lines for tax in bill.taxes_on(line)}
    taxes = tuple(each for each in share.taxes if each.tax in borne)
    content = replace(
        invoice.content,
        bill=bill,
        terms=Terms.on(day),
        invoice_date=day,
        notes=note,
        payment_instructions="",
        timesheet=(),
    )
    corrects = Correction(invoice.number or "", invoice.invoice_date, reason, share.portions)
    totals = Totals(tuple(lines), subtotal, discount, taxes, share.total)
    drawn = Invoice(None, invoice.seller, "", content, totals, day, day, invoice.look, corrects)
    return replace(drawn, identity=invoice.identity, exchange=invoice.exchange)


def _itemised(invoice: Invoice, share: Share) -> list[LineTotal]:
    """Empty where the invoice's own lines cannot carry the figures."""
    portions = [each for each in share.portions if each.amount or each.discount]
    if not share.itemised or sum(each.discount for each in portions) < 0:
        return []
    borne = {tax for group in grouped(invoice, portions) for tax in group}
    if any((each.amount or each.base) and each.tax not in borne for each in share.taxes):
        return []
    return [LineTotal(_line(invoice, each), each.amount, each.discount) for each in portions]


def _line(invoice: Invoice, portion: Portion) -> Line:
    # A fee is fixed here: it was worked out on the invoice's lines, not on the note's.
    line = replace(invoice.totals.lines[portion.line].line, fee_percent=None)
    if portion.quantity is not None and priced(invoice, portion.line, portion.quantity) == portion.amount:
        return replace(line, quantity=portion.quantity)
    # No quantity multiplies out to what earlier credits left.
    flat = _flat(invoice, f"{line.description[:4980]} (remainder)", portion.amount)
    return replace(flat, taxes=line.taxes, expense=line.expense)


def _by_rate(invoice: Invoice, share: Share) -> list[LineTotal]:
    """One line for each set of taxes, net of the discount."""
    charged = {group: amount for group, amount in charged_by_group(invoice, share.portions).items() if amount}
    for each in share.taxes:
        if (each.amount or each.base) and not any(each.tax in group for group in charged):
            charged[(each.tax,)] = 0
    description = f"Credit on invoice {invoice.number}"
    return [
        LineTotal(replace(_flat(invoice, description, amount), taxes=group), amount, 0)
        for group, amount in charged.items()
    ]


def _flat(invoice: Invoice, description: str, amount: int) -> Line:
    return Line(description, Fraction(1), Unit.FLAT, to_major(amount, invoice.currency))


def _discount(invoice: Invoice, subtotal: int, discount: int) -> Discount | None:
    """It keeps the invoice's percentage only where that gives the very sum."""
    if not discount:
        return None
    bill = invoice.content.bill
    percent = bill.discount.percent if bill.discount else None
    if percent is not None and bill.rounding.apply(subtotal * Fraction(percent) / 100) == discount:
        return bill.discount
    return Discount(amount=discount)
