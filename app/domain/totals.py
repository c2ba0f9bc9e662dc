"""The one place that adds an invoice up: lines, then the discount, then each tax on its summed base."""

from collections import defaultdict
from dataclasses import dataclass, replace
from fractions import Fraction

from app.domain.bill import Bill, Line, Tax
from app.domain.errors import InvalidInput
from app.domain.money import allocate, check_amount, minor_per_major, round_parts, to_major
from app.domain.quantity import Unit

# Lines that carry the same taxes form a group.
Group = tuple[Tax, ...]


@dataclass(frozen=True)
class LineTotal:
    line: Line
    amount: int
    discount: int
    """This line's share of the bill's discount."""


@dataclass(frozen=True)
class TaxTotal:
    tax: Tax
    base: int
    """Net of the discount and, where prices include tax, of tax."""
    amount: int


@dataclass(frozen=True)
class Totals:
    lines: tuple[LineTotal, ...]
    subtotal: int
    discount: int
    taxes: tuple[TaxTotal, ...]
    total: int

    @property
    def tax(self) -> int:
        return sum(tax.amount for tax in self.taxes)

    @property
    def net(self) -> int:
        return self.total - self.tax


def calculate(bill: Bill) -> Totals:
    lines = _with_fees_priced(bill)
    amounts = [check_amount(f"lines.{index}.rate", _amount(bill, line)) for index, line in enumerate(lines)]
    subtotal = check_amount("lines", sum(amounts))
    discount = _discount(bill, subtotal)
    groups = _groups(bill, amounts)
    shares = _discount_shares(discount, groups, amounts)
    charged = {group: sum(amounts[index] - shares[index] for index in members) for group, members in groups.items()}
    taxes = _taxes(bill, charged)
    added = 0 if bill.tax_inclusive else sum(tax.amount for tax in taxes)
    return Totals(
        lines=tuple(LineTotal(line, amounts[index], shares[index]) for index, line in enumerate(lines)),
        subtotal=subtotal,
        discount=discount,
        taxes=taxes,
        total=check_amount("lines", subtotal - discount + added),
    )


def check_billable(bill: Bill, totals: Totals) -> None:
    if not bill.lines:
        raise InvalidInput("lines", "Add at least one line to bill.")
    if totals.total <= 0:
        total = to_major(totals.total, bill.currency)
        raise InvalidInput("lines", f"The total must be above zero; it comes to {total} {bill.currency}.")
    if totals.discount and not 0 < totals.discount <= totals.subtotal:
        raise InvalidInput("discount", "The discount is more than the lines come to.")
    if bill.deposit > totals.total:
        raise InvalidInput("deposit", "The deposit is more than the invoice's total.")


def _amount(bill: Bill, line: Line) -> int:
    return bill.rounding.apply(line.quantity * Fraction(line.rate) * minor_per_major(bill.currency))


def _with_fees_priced(bill: Bill) -> list[Line]:
    if all(line.fee_percent is None for line in bill.lines):
        return list(bill.lines)
    base = check_amount("lines", sum(_amount(bill, line) for line in bill.lines if line.fee_percent is None))

    def priced(line: Line) -> Line:
        if line.fee_percent is None:
            return line
        fee = bill.rounding.apply(base * Fraction(line.fee_percent) / 100)
        return replace(line, quantity=Fraction(1), unit=Unit.FLAT, rate=to_major(fee, bill.currency))

    return [priced(line) for line in bill.lines]


def _discount(bill: Bill, subtotal: int) -> int:
    if bill.discount is None:
        return 0
    if bill.discount.percent is None:
        return bill.discount.amount or 0
    return bill.rounding.apply(subtotal * Fraction(bill.discount.percent) / 100)


def _groups(bill: Bill, amounts: list[int]) -> dict[Group, list[int]]:
    """Line indexes by group, sorted by content, so that line order never decides where an odd cent goes."""
    groups: defaultdict[Group, list[int]] = defaultdict(list)
    for index in sorted(range(len(amounts)), key=lambda index: (amounts[index], repr(bill.lines[index]))):
        groups[tuple(sorted(bill.taxes_on(bill.lines[index])))].append(index)
    return dict(sorted(groups.items()))


def _discount_shares(discount: int, groups: dict[Group, list[int]], amounts: list[int]) -> dict[int, int]:
    """Groups first, then their lines: each tax base is then within a cent of exact, however many lines it has."""
    if not discount:
        return dict.fromkeys(range(len(amounts)), 0)
    weights = [[amounts[index] for index in members] for members in groups.values()]
    by_group = allocate(discount, [sum(group) for group in weights])
    shares: dict[int, int] = {}
    for members, group_weights, group_share in zip(groups.values(), weights, by_group, strict=True):
        shares.update(zip(members, allocate(group_share, group_weights), strict=True))
    return shares


def _taxes(bill: Bill, charged: dict[Group, int]) -> tuple[TaxTotal, ...]:
    def exact_net(group: Group) -> Fraction:
        included = sum(Fraction(tax.percent) for tax in group) if bill.tax_inclusive else 0
        return Fraction(charged[group] * 100) / (100 + included)

    bearers = {tax: groups for tax in bill.all_taxes if (groups := [group for group in charged if tax in group])}
    exact = {tax: [exact_net(group) * Fraction(tax.percent) / 100 for group in bearers[tax]] for tax in bearers}
    amounts = {tax: bill.rounding.apply(sum(parts, Fraction())) for tax, parts in exact.items()}
    net = dict(charged)
    if bill.tax_inclusive:
        # The net is what the rounded taxes leave, so net plus tax is the stated price to the cent.
        for tax, groups in bearers.items():
            for group, part in zip(groups, round_parts(amounts[tax], exact[tax]), strict=True):
                net[group] -= part
    return tuple(TaxTotal(tax, sum(net[group] for group in groups), amounts[tax]) for tax, groups in bearers.items())
