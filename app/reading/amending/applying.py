"""Applies changes to a draft. Pure: nothing is read, asked or stored."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from app.domain.bill import Bill, Discount, Line, Tax
from app.domain.invoice import Draft
from app.domain.money import to_major, to_minor
from app.domain.party import Party
from app.domain.quantity import Unit
from app.domain.totals import calculate
from app.reading.amending import changes as kinds
from app.reading.amending.changes import BillChange, Change, LineChange


def apply(draft: Draft, changes: Sequence[Change]) -> Draft:
    for change in sorted(changes, key=_turn):
        match change:
            case kinds.SetTerms(terms):
                draft = replace(draft, terms=terms)
            case kinds.SetClient(name):
                draft = replace(draft, client=Party(name))
            case kinds.SetOrder(po_number):
                draft = replace(draft, po_number=po_number)
            case _ if isinstance(change, LineChange):
                lines = list(draft.bill.lines)
                lines[change.line : change.line + 1] = _line(lines[change.line], change)
                draft = replace(draft, bill=replace(draft.bill, lines=tuple(lines)))
            case _:
                draft = replace(draft, bill=_bill(draft.bill, change))
    return draft


def _turn(change: Change) -> tuple[int, int]:
    """An exemption outlasts a new tax, lines go from the end so that indexes hold, and a deposit needs the total."""
    if isinstance(change, kinds.RemoveLine):
        return 2, -change.line
    return {kinds.ExemptLine: 1, kinds.SetDeposit: 3}.get(type(change), 0), 0


def _line(line: Line, change: LineChange) -> list[Line]:
    match change:
        case kinds.SetQuantity(_, quantity, unit):
            return [replace(line, quantity=quantity, unit=unit, unit_name=line.unit_name if unit is Unit.ITEMS else "")]
        case kinds.SetRate(_, rate):
            return [replace(line, rate=rate)]
        case kinds.SetFee(_, percent):
            return [replace(line, fee_percent=percent)]
        case kinds.Rename(_, description):
            return [replace(line, description=description)]
        case kinds.ExemptLine():
            return [replace(line, taxes=())]
        case kinds.RemoveLine():
            return []


def _bill(bill: Bill, change: BillChange) -> Bill:
    match change:
        case kinds.AddLine(line):
            return replace(bill, lines=(*bill.lines, line))
        case kinds.SwapTax(old, new):
            return _with_tax(bill, old, new)
        case kinds.SetTaxIncluded(included):
            return replace(bill, tax_inclusive=included)
        case kinds.SetDiscount(discount):
            return replace(bill, discount=discount)
        case kinds.SetDeposit(amount, percent):
            return replace(bill, deposit=amount + bill.rounding.apply(calculate(bill).total * Fraction(percent) / 100))
        case kinds.SetCurrency(currency):
            return _in_currency(bill, currency)


def _with_tax(bill: Bill, old: Tax | None, new: Tax | None) -> Bill:
    def swapped(taxes: tuple[Tax, ...]) -> tuple[Tax, ...]:
        after = [new if tax == old else tax for tax in taxes] if old else [*taxes, new]
        return tuple(dict.fromkeys(tax for tax in after if tax))

    general = swapped(bill.taxes)
    own = [
        line.taxes if line.taxes is None or (line.expense and not line.taxes) else swapped(line.taxes)
        for line in bill.lines
    ]
    lines = (
        replace(line, taxes=None if mine == general and not line.expense else mine)
        for line, mine in zip(bill.lines, own, strict=True)
    )
    bill = replace(bill, taxes=general, lines=tuple(lines))
    return replace(bill, tax_inclusive=bill.tax_inclusive and bool(bill.all_taxes))


def _in_currency(bill: Bill, currency: str) -> Bill:
    def as_written(amount: int) -> int:
        return to_minor(to_major(amount, bill.currency), currency)

    discount = bill.discount
    if discount and discount.amount is not None:
        discount = Discount(amount=as_written(discount.amount))
    return replace(bill, currency=currency, discount=discount, deposit=as_written(bill.deposit))
