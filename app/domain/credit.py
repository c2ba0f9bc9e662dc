"""Working out a credit. Each is cut from what earlier ones left, so together they reverse the invoice to the cent."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from app.domain.bill import Bill, Tax
from app.domain.credit_terms import Portion
from app.domain.errors import InvalidInput
from app.domain.invoice import Invoice
from app.domain.money import minor_per_major, round_parts, to_major
from app.domain.quantity import write_quantity
from app.domain.totals import Group, TaxTotal

Quantities = Mapping[int, Fraction | None]
"""By the line's index. None takes all that is left of it."""


@dataclass(frozen=True)
class Share:
    """A part of an invoice: what one credit takes, or what is left to credit."""

    portions: tuple[Portion, ...]
    taxes: tuple[TaxTotal, ...]
    total: int
    itemised: bool = True


def left_of(invoice: Invoice, notes: Sequence[Invoice]) -> Share:
    """With one portion for each of the invoice's lines, and each of its taxes."""
    totals = invoice.totals
    lines = [Portion(index, each.amount, each.discount, each.line.quantity) for index, each in enumerate(totals.lines)]
    taxes = {each.tax: each for each in totals.taxes}
    for note in notes:
        for taken in note.corrects.portions if note.corrects else ():
            had = lines[taken.line]
            quantity = None if had.quantity is None or taken.quantity is None else had.quantity - taken.quantity
            lines[taken.line] = Portion(taken.line, had.amount - taken.amount, had.discount - taken.discount, quantity)
        for each in note.totals.taxes:
            taxes[each.tax] = TaxTotal(each.tax, taxes[each.tax].base - each.base, taxes[each.tax].amount - each.amount)
    return Share(tuple(lines), tuple(taxes.values()), totals.total - sum(note.totals.total for note in notes))


def by_amount(invoice: Invoice, left: Share, amount: int) -> Share:
    """`amount` includes tax. It takes the same fraction of every tax and line that is left."""
    _check_total(invoice, left, amount, "amount")
    if amount == left.total:
        return left
    part = Fraction(amount, left.total)
    left_taxes = [each.amount for each in left.taxes]
    net, *taxes = round_parts(amount, [part * each for each in (left.total - sum(left_taxes), *left_taxes)])
    groups = grouped(invoice, left.portions).values()
    charged = amount if invoice.content.bill.tax_inclusive else net
    by_group = round_parts(charged, [part * sum(each.charged for each in group) for group in groups])
    portions = []
    for group, group_share in zip(groups, by_group, strict=True):
        for had, share in zip(group, round_parts(group_share, [part * each.charged for each in group]), strict=True):
            discount = round(part * had.discount)
            if share or discount:
                portions.append(Portion(had.line, share + discount, discount))
    amounts = {each.tax: tax for each, tax in zip(left.taxes, taxes, strict=True)}
    return Share(tuple(portions), _with_bases(invoice, portions, amounts), amount, itemised=False)


def by_lines(invoice: Invoice, left: Share, quantities: Quantities) -> Share:
    if not quantities:
        raise InvalidInput("lines", "Choose at least one line to credit.")
    taken = {index: _take(invoice, left, index, quantities[index]) for index in sorted(quantities)}
    if all(taken.get(had.line, (0, None))[0] == had.amount for had in left.portions):
        return left
    exact = [Fraction(left.portions[at].discount * taken[at][0], left.portions[at].amount) for at in taken]
    discounts = round_parts(invoice.content.bill.rounding.apply(sum(exact, Fraction())), exact)
    portions = [Portion(at, taken[at][0], off, taken[at][1]) for at, off in zip(taken, discounts, strict=True)]
    amounts = _taxes_on(invoice, left, portions)
    added = 0 if invoice.content.bill.tax_inclusive else sum(amounts.values())
    total = sum(each.charged for each in portions) + added
    _check_total(invoice, left, total, "lines")
    share = Share(tuple(portions), _with_bases(invoice, portions, amounts), total)
    _check_each_rate(invoice, left, share)
    return share


def grouped(invoice: Invoice, portions: Iterable[Portion]) -> dict[Group, list[Portion]]:
    bill = invoice.content.bill
    groups: defaultdict[Group, list[Portion]] = defaultdict(list)
    for portion in portions:
        groups[tuple(sorted(bill.taxes_on(bill.lines[portion.line])))].append(portion)
    return dict(groups)


def charged_by_group(invoice: Invoice, portions: Iterable[Portion]) -> dict[Group, int]:
    return {group: sum(each.charged for each in members) for group, members in grouped(invoice, portions).items()}


def priced(invoice: Invoice, index: int, quantity: Fraction) -> int:
    rate = Fraction(invoice.totals.lines[index].line.rate)
    return invoice.content.bill.rounding.apply(quantity * rate * minor_per_major(invoice.currency))


def _take(invoice: Invoice, left: Share, index: int, quantity: Fraction | None) -> tuple[int, Fraction | None]:
    field, name = f"lines.{index}.quantity", f"line {index + 1}"
    if not 0 <= index < len(left.portions):
        raise InvalidInput("lines", f"The invoice has no {name}.")
    had, line = left.portions[index], invoice.totals.lines[index].line
    if not had.amount:
        raise InvalidInput(field, f"Nothing is left to credit on {name}.")
    if quantity is None or quantity == had.quantity:
        return had.amount, had.quantity
    if quantity * line.quantity <= 0:
        raise InvalidInput(field, f"The quantity on {name} must be {'above' if line.quantity > 0 else 'below'} zero.")
    if had.quantity is not None and abs(quantity) > abs(had.quantity):
        most = write_quantity(had.quantity, line.unit)
        raise InvalidInput(field, f"The quantity left to credit on {name} is {most}.")
    amount = priced(invoice, index, quantity)
    if not _within(amount, had.amount):
        raise InvalidInput(field, f"Only {_money(invoice, had.amount)} is left to credit on {name}.")
    return amount, quantity


def _taxes_on(invoice: Invoice, left: Share, portions: Sequence[Portion]) -> dict[Tax, int]:
    """The tax on all that is credited so far, less what earlier notes took. So rounding never piles up."""
    bill, whole = invoice.content.bill, left_of(invoice, ())
    now, before = charged_by_group(invoice, portions), charged_by_group(invoice, left.portions)
    so_far = {
        group: charged - before[group] + now.get(group, 0)
        for group, charged in charged_by_group(invoice, whole.portions).items()
    }
    amounts = {}
    for first, had in zip(whole.taxes, left.taxes, strict=True):
        exact = _exact_tax(bill, now, had.tax)
        amount = bill.rounding.apply(_exact_tax(bill, so_far, had.tax)) - (first.amount - had.amount)
        # An earlier note's odd cent must not turn this one's tax the wrong way.
        amounts[had.tax] = amount if amount * exact > 0 else 0
    return amounts


def _exact_tax(bill: Bill, charged: Mapping[Group, int], tax: Tax) -> Fraction:
    def price(group: Group) -> Fraction:
        return 100 + sum((Fraction(each.percent) for each in group if bill.tax_inclusive), Fraction())

    return sum((charged[group] * Fraction(tax.percent) / price(group) for group in charged if tax in group), Fraction())


def _with_bases(invoice: Invoice, portions: Sequence[Portion], amounts: Mapping[Tax, int]) -> tuple[TaxTotal, ...]:
    bill, charged = invoice.content.bill, charged_by_group(invoice, portions)
    bearers = {tax: [group for group in charged if tax in group] for tax in amounts}
    net = dict(charged)
    for tax, groups in bearers.items():
        if bill.tax_inclusive and groups:
            parts = [round(_exact_tax(bill, {group: charged[group]}, tax)) for group in groups]
            parts[parts.index(max(parts))] += amounts[tax] - sum(parts)
            for group, part in zip(groups, parts, strict=True):
                net[group] -= part
    return tuple(TaxTotal(tax, sum(net[group] for group in groups), amounts[tax]) for tax, groups in bearers.items())


def _check_total(invoice: Invoice, left: Share, total: int, field: str) -> None:
    if total <= 0:
        raise InvalidInput(field, f"A credit must be above zero; this comes to {_money(invoice, total)}.")
    if total > left.total:
        most = f"Only {_money(invoice, left.total)} of {invoice.number} is left to credit"
        raise InvalidInput(field, f"{most}; this comes to {_money(invoice, total)}.")


def _check_each_rate(invoice: Invoice, left: Share, share: Share) -> None:
    """Beside a negative line, a line can carry more tax than the invoice charged in all."""
    taken = charged_by_group(invoice, share.portions)
    pairs = [(taken.get(group, 0), had) for group, had in charged_by_group(invoice, left.portions).items()]
    for tax, had in zip(share.taxes, left.taxes, strict=True):
        pairs.append((tax.amount, had.amount))
    is_last = share.total == left.total
    if not all(part == whole if is_last else _within(part, whole) for part, whole in pairs):
        advice = "Choose each negative line together with the lines that it reduces, or credit an amount."
        raise InvalidInput("lines", f"These lines do not fit what is left of the invoice at each tax rate. {advice}")


def _within(part: int, whole: int) -> bool:
    return min(0, whole) <= part <= max(0, whole)


def _money(invoice: Invoice, amount: int) -> str:
    return f"{to_major(amount, invoice.currency):f} {invoice.currency}"
