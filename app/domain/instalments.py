"""Billing a quote as a deposit and a final invoice.

Both are ordinary bills, which `calculate` taxes on their own lines. Two roundings need not add up to one, so the
deposit moves by a few minor units where that is what makes each tax of the two add up to the quote's.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from enum import StrEnum
from fractions import Fraction
from itertools import pairwise

from app.domain.bill import Bill, Line
from app.domain.credit import charged_by_group, left_of
from app.domain.errors import InvalidInput
from app.domain.invoice import Invoice
from app.domain.money import allocate, to_major
from app.domain.quantity import Unit
from app.domain.totals import Group, calculate

Charges = Mapping[Group, int]
"""By the taxes borne, after discount. They include tax if the quote's prices do."""

_FURTHEST_MOVE = 500
_MOST_TRIES = 3000


class Part(StrEnum):
    WHOLE = "whole"
    DEPOSIT = "deposit"
    FINAL = "final"


def charges_of(invoice: Invoice, credit_notes: Sequence[Invoice] = ()) -> Charges:
    return charged_by_group(invoice, left_of(invoice, credit_notes).portions)


def deposit_bill(quote: Invoice, wanted: int, description: str) -> Bill:
    """`wanted` is in the quote's own prices. It takes the same fraction of what is charged at each rate."""
    whole = charges_of(quote)
    if not 0 < wanted < sum(whole.values()):
        most = f"{to_major(sum(whole.values()), quote.currency):f} {quote.currency}"
        raise InvalidInput("deposit", f"A deposit is above zero and below the quote’s {most}.")
    shares = _adding_up(quote, whole, dict(zip(whole, allocate(wanted, list(whole.values())), strict=True)))
    bill = _bill_of(quote, shares, description)
    if not 0 < calculate(bill).total < quote.totals.total:
        raise _indivisible()
    return bill


def final_bill(quote: Invoice, deposit: Charges, deduction: str, discount: str) -> Bill:
    """Fees and the discount become fixed lines, or they would be worked out on the deduction too."""
    bill, portions = quote.content.bill, left_of(quote, ()).portions
    discounts = charged_by_group(quote, (replace(each, amount=0) for each in portions))
    lines = (
        *(replace(each.line, fee_percent=None) for each in quote.totals.lines),
        *_lines(bill, discounts, discount),
        *_lines(bill, {group: -amount for group, amount in deposit.items()}, deduction),
    )
    return replace(bill, lines=lines, discount=None)


def deductible(quote: Invoice, deposit: Invoice, credit_notes: Sequence[Invoice]) -> Charges:
    """What stands of a deposit invoice, in the quote's prices, however it was edited or credited."""
    if deposit.currency != quote.currency:
        currencies = f"{deposit.number} is in {deposit.currency} and the quote in {quote.currency}"
        raise InvalidInput("deposit", f"{currencies}, so it cannot be deducted. Void it and bill the deposit again.")
    bill = quote.content.bill
    power = bill.tax_inclusive - deposit.content.bill.tax_inclusive
    return {
        group: bill.rounding.apply(amount * (1 + Fraction(sum(tax.percent for tax in group)) / 100) ** power)
        for group, amount in charges_of(deposit, credit_notes).items()
    }


def _adding_up(quote: Invoice, whole: Charges, shares: Charges) -> Charges:
    misfit = _misfit(quote, whole, shares)
    for _, move in zip(range(_MOST_TRIES), _moves([group for group in whole if whole[group]]), strict=False):
        if not misfit:
            break
        moved = {group: share + move.get(group, 0) for group, share in shares.items()}
        within = all(min(0, whole[group]) <= moved[group] <= max(0, whole[group]) for group in move)
        if within and (less := _misfit(quote, whole, moved)) < misfit:
            shares, misfit = moved, less
    if misfit:
        raise _indivisible()
    return shares


def _moves(groups: list[Group]) -> Iterator[Charges]:
    """The smallest first, and first those between two rates, which leave the deposit's sum alone."""
    for size in range(1, _FURTHEST_MOVE):
        for step in (-size, size):
            yield from ({one: step, other: -step} for one, other in pairwise(groups))
        for step in (-size, size):
            yield from ({group: step} for group in groups)


def _misfit(quote: Invoice, whole: Charges, shares: Charges) -> int:
    left = {each.tax: each.amount for each in quote.totals.taxes}
    for part in (shares, {group: whole[group] - shares[group] for group in whole}):
        for each in calculate(_bill_of(quote, part, "")).taxes:
            left[each.tax] -= each.amount
    return sum(map(abs, left.values()))


def _bill_of(quote: Invoice, charges: Charges, description: str) -> Bill:
    bill = quote.content.bill
    return replace(bill, lines=tuple(_lines(bill, charges, description)), discount=None)


def _lines(bill: Bill, charges: Charges, description: str) -> Iterator[Line]:
    for group, amount in charges.items():
        if amount:
            taxes = None if group == tuple(sorted(bill.taxes)) else group
            yield Line(description, Fraction(1), Unit.FLAT, to_major(amount, bill.currency), taxes=taxes)


def _indivisible() -> InvalidInput:
    return InvalidInput("deposit", "That deposit does not split the quote’s taxes exactly. Try another figure.")
